// The station's HTTP API.

/** @import { Course } from "../drawing/arena.js" */
/** @import { Shape } from "../drawing/swarm.js" */

/**
 * @typedef {object} Robot
 * @property {string} id
 * @property {string} presence
 * @property {boolean} acknowledged
 * @property {string | null} supervisor
 * @property {number | null} round
 * @property {number | null} codeword
 * @property {(number | null)[] | null} state
 * @property {number} p99_lateness_ms
 * @property {number} worst_lateness_ms
 * @property {number} overruns
 * @property {number} lost
 * @property {number} rejected
 * @property {Record<string, number>} rejected_by_cause
 * @property {number | null} [battery_v]
 * @property {boolean} [battery_weak]
 * @property {number | null} [wifi_dbm]
 * @property {boolean} [needs_pose]
 * @property {number[] | null} [last_seen]
 * @property {boolean} [away_on_odometry]
 */

/** @typedef {{at: number[], heading_deg: number}} Start */

/**
 * @typedef {object} Edge
 * @property {string[]} between
 * @property {boolean} live
 * @property {number} weight
 * @property {number} [rho]
 * @property {number} [xi]
 * @property {number} [margin_used]
 * @property {number} [delta]
 * @property {(number | null)[]} [delta_interval]
 */

/**
 * @typedef {object} Link
 * @property {number | null} rounds_per_second
 * @property {string[] | null} slowest_edge
 * @property {string} summary
 * @property {{between: string[], delay_ms: number | null, loss: number}[]} edges slowest first
 */

/**
 * @typedef {object} Alert
 * @property {number} number
 * @property {number} round
 * @property {string} robot
 * @property {string} kind
 * @property {string[]} [edge]
 * @property {string} message
 */

/**
 * @typedef {object} Sample
 * @property {number} round
 * @property {number} codeword
 * @property {number | null} spread
 * @property {((number | null)[] | null)[]} states null for a robot that did not report
 */

/**
 * @typedef {object} Live
 * @property {"station" | "bench" | "replay"} mode
 * @property {boolean} can_restart
 * @property {boolean} rests_once_agreed
 * @property {string} name
 * @property {string} task
 * @property {string} guard
 * @property {number} attacks_armed
 * @property {number} rate_hz
 * @property {number} tolerance
 * @property {string} phase
 * @property {string} condition the phase, or a word for what it would hide
 * @property {{state: string, message: string}} [home] where robots drive
 * @property {string[]} advice
 * @property {string | null} leader
 * @property {{lapses_in_seconds: number | null} | null} armed_start
 * @property {number} round
 * @property {number} codeword
 * @property {number} epsilon
 * @property {number | null} convergence_factor
 * @property {number | null} spread
 * @property {boolean} diverged
 * @property {number[]} [average] the true one, where the task is to find it
 * @property {number | null} [distance_from_average]
 * @property {boolean} [wrong_agreement]
 * @property {{description: string, from_round: number, until_round: number | null}[]} attacks
 * @property {Replay} [replay]
 * @property {number} silent_seconds
 * @property {Robot[]} robots
 * @property {Edge[]} edges
 * @property {Link} link
 * @property {Change[]} changes the latest events and commands that changed the objective
 * @property {Change | null} next_event
 * @property {Course} [course] where the task takes a goto or offsets
 * @property {Record<string, number>} station_rejected_by_cause
 * @property {Alert[]} alerts
 * @property {number} alert_count
 * @property {number[]} alerts_over the numbers of those whose cause has gone
 * @property {string} run
 * @property {Sample[]} samples
 * @property {Shape} [shape] sent once for each run
 * @property {Start[]} [starts] sent with the shape
 * @property {number} [window] how many samples to keep, sent with the shape
 */

/**
 * @typedef {object} Replay
 * @property {boolean} paused
 * @property {number} first_round
 * @property {number} last_round
 * @property {Omit<Alert, "number">[]} [alerts] those of the whole run, sent with the shape
 */

/** @typedef {{round: number, description: string}} Change */

const UNAUTHORISED = 401;

/** The station heard the request, and said no. */
export class Denial extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.lacksToken = status === UNAUTHORISED;
    this.restarted = this.lacksToken && message.includes("restarted");
  }
}

/** Moves the token out of the address bar, where a screenshot would show it, into this tab. */
export function takeToken() {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (given) {
    sessionStorage.setItem("token", given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem("token") !== null;
}

/**
 * Gets a path, or with a body posts to it.
 * @param {string} path
 * @param {number} patienceMillis
 * @param {object} [body]
 */
export async function ask(path, patienceMillis, body) {
  const response = await fetch(`/api/${path}`, {
    method: body ? "POST" : "GET",
    headers: {
      Authorization: `Bearer ${sessionStorage.getItem("token")}`,
      "Content-Type": "application/json",
    },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(patienceMillis),
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Denial(response.status, answer.error);
  }
  return answer;
}
