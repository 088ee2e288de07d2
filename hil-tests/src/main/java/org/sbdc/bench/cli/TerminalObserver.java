package org.sbdc.bench.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.sbdc.bench.replay.BenchRecording;
import org.sbdc.bench.rig.BenchOptions;
import org.sbdc.bench.rig.CustomParts;
import org.sbdc.bench.rig.Observer;
import org.sbdc.station.cli.Interruption;
import org.sbdc.station.cli.Progress;
import org.sbdc.station.fleet.Fleet;
import org.sbdc.station.recording.TimelineRecorder;
import org.sbdc.station.recording.TimelineRecorder.Site;
import org.sbdc.station.report.RunFolder;
import org.sbdc.station.scenario.Scenario;
import org.sbdc.station.timeline.TimelineWriter;

/** Shows a run's progress and notes on standard error, and ends it on Ctrl-C. */
class TerminalObserver implements Observer, AutoCloseable {
  private final String label;
  private final PrintWriter err;
  private final Interruption interruption;
  private @Nullable Progress bar;
  private @Nullable BenchRecording recording;
  private @Nullable Site timelineSite;
  private @Nullable TimelineRecorder timelineRecorder;
  private boolean virtualTime;

  TerminalObserver(String label, PrintWriter err, Interruption interruption) {
    this.label = label;
    this.err = err;
    this.interruption = interruption;
  }

  /** Also records the robots' steps into a folder, and the timeline where the site says. */
  void record(RunFolder folder, Site site, Scenario scenario, BenchOptions.Clock clock) {
    recording = new BenchRecording(folder.path(), scenario, clock, this::warn);
    timelineSite = site;
    virtualTime = clock == BenchOptions.Clock.LOCKSTEP;
  }

  private void warn(String warning) {
    err.println("sbdc: " + warning);
  }

  @Override
  public void writing(TimelineWriter timelines, Fleet fleet) {
    if (timelineSite != null) {
      var setup = new TimelineRecorder.Setup(fleet.id(), virtualTime, this::warn);
      timelineRecorder = new TimelineRecorder(timelines, timelineSite, setup);
    }
  }

  @Override
  public CustomParts customParts(Fleet fleet) {
    return recording == null ? CustomParts.NONE : recording.customParts(fleet);
  }

  @Override
  public void progress(long round, long lastRound) {
    if (round > 0) {
      if (bar == null) {
        bar = new Progress(label, lastRound);
      }
      bar.update(round);
    }
  }

  @Override
  public void note(String message) {
    wipeBar();
    err.println("sbdc: " + message);
  }

  @Override
  public boolean cancelled() {
    return interruption.requested();
  }

  @Override
  public void close() {
    wipeBar();
    if (recording != null) {
      recording.close();
    }
    if (timelineRecorder != null) {
      timelineRecorder.close();
    }
  }

  private void wipeBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
