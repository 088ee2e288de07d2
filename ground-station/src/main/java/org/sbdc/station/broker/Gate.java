package org.sbdc.station.broker;

import io.moquette.broker.security.IAuthenticator;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandler.Sharable;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.AttributeKey;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;

/**
 * Stands between each connection and Moquette, which cannot name a client by its certificate, and
 * checks the ACL for subscriptions but not for deliveries.
 */
@Sharable
final class Gate extends ChannelDuplexHandler implements IAuthenticator {
  private static final AttributeKey<String> USER = AttributeKey.valueOf("sbdc-user");

  /** Moquette drops QoS 0 messages in silence once 64 KB are waiting for a subscriber. */
  private static final WriteBufferWaterMark BACKLOG_BYTES =
      new WriteBufferWaterMark(128 << 20, 256 << 20);

  private final Optional<BrokerSecurity> fence;

  /** Only this gate knows it, so a client that has not passed the gate cannot log in. */
  private final byte[] password = new byte[16];

  Gate(Optional<BrokerSecurity> fence) {
    this.fence = fence;
    if (fence.isPresent()) {
      new SecureRandom().nextBytes(password);
    }
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    context.channel().config().setWriteBufferWaterMark(BACKLOG_BYTES);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message)
      throws SSLPeerUnverifiedException {
    context.fireChannelRead(
        fence.isPresent() && message instanceof MqttConnectMessage connect
            ? named(connect, context)
            : message);
  }

  /**
   * Logs a client in as its certificate's holder. It gets no will, which Moquette would publish
   * unchecked, and no session but its own.
   */
  private MqttConnectMessage named(MqttConnectMessage asked, ChannelHandlerContext context)
      throws SSLPeerUnverifiedException {
    String subject =
        context.pipeline().get(SslHandler.class).engine().getSession().getPeerPrincipal().getName();
    String user = subject.replaceFirst("^CN=", "");
    context.channel().attr(USER).set(user);
    return MqttMessageBuilders.connect()
        .protocolVersion(MqttVersion.MQTT_3_1_1)
        .clientId(user + "/" + asked.payload().clientIdentifier())
        .keepAlive(asked.variableHeader().keepAliveTimeSeconds())
        .cleanSession(true)
        .username(user)
        .password(password)
        .build();
  }

  @Override
  public boolean checkValid(String client, String user, byte[] given) {
    return fence.isEmpty() || MessageDigest.isEqual(password, given);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The promise carries the outcome.
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (fence.isPresent()
        && message instanceof MqttPublishMessage publish
        && !fence
            .get()
            .delivers(publish.variableHeader().topicName(), context.channel().attr(USER).get())) {
      publish.release();
      promise.trySuccess();
    } else {
      context.write(message, promise);
    }
  }
}
