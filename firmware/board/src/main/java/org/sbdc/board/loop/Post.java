package org.sbdc.board.loop;

import org.sbdc.mqtt.link.Link;

/** Where one robot publishes, and the counter and key that it seals with. For the loop's thread. */
record Post(Link link, StationChannel station, String stateTopic, String statusTopic) {
  void toNeighbours(byte[] frame) {
    link.publish(stateTopic, frame);
  }

  void toStation(byte[] message) {
    link.publish(statusTopic, message);
  }
}
