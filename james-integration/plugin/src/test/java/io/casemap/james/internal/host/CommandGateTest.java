package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.imap.api.ImapConfiguration;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.process.ImapProcessor;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.ImapDecoder;
import org.apache.james.imap.encode.main.DefaultImapEncoderFactory;
import org.apache.james.imap.main.DefaultImapDecoderFactory;
import org.apache.james.imapserver.netty.IMAPServer;
import org.apache.james.imapserver.netty.ImapChannelUpstreamHandler;
import org.apache.james.imapserver.netty.ImapMetrics;
import org.apache.james.imapserver.netty.ImapRequestFrameDecoder;
import org.apache.james.imapserver.netty.NettyConstants;
import org.apache.james.imapserver.netty.ReactiveThrottler;
import org.apache.james.imapserver.netty.SwitchableLineBasedFrameDecoder;
import org.apache.james.metrics.api.NoopGaugeRegistry;
import org.apache.james.metrics.tests.RecordingMetricFactory;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** James's own decoder and handler, around commands that end when the test says so. */
class CommandGateTest {
  private final List<Sinks.Empty<Void>> running = new ArrayList<>();
  private int parsed;

  @Test
  void aCommandThatFailsLetsOnlyTheNextOneIn() throws Exception {
    EmbeddedChannel channel = connect(8);
    channel.writeInbound(Unpooled.copiedBuffer("a NOOP\r\n".repeat(4), US_ASCII));
    assertThat(parsed).isEqualTo(1);
    running.get(0).tryEmitError(new IOException("the processor failed"));
    channel.runPendingTasks();
    assertThat(parsed).isEqualTo(2);
    running.get(1).tryEmitEmpty();
    channel.runPendingTasks();
    assertThat(parsed).isEqualTo(3);
  }

  @Test
  void aCommandThatTheThrottleRefusesLetsTheNextOneIn() throws Exception {
    EmbeddedChannel channel = connect(0);
    channel.writeInbound(Unpooled.copiedBuffer("a NOOP\r\n".repeat(3), US_ASCII));
    channel.runPendingTasks();
    assertThat(parsed).isEqualTo(3);
  }

  private EmbeddedChannel connect(int commandsAtOnce) throws Exception {
    ImapDecoder james = new DefaultImapDecoderFactory().buildImapDecoder();
    ImapDecoder gating =
        (reader, session) -> {
          CommandGate.install(reader, session);
          parsed++;
          return james.decode(reader, session);
        };
    EmbeddedChannel channel =
        new EmbeddedChannel(false, false) {
          @Override
          protected SocketAddress remoteAddress0() {
            return new InetSocketAddress("127.0.0.1", 1);
          }
        };
    channel
        .pipeline()
        .addLast(
            NettyConstants.FRAMER,
            new SwitchableLineBasedFrameDecoder(channel.pipeline(), 1024, false))
        .addLast(NettyConstants.REQUEST_DECODER, new ImapRequestFrameDecoder(gating, 0, 0, 1024))
        .addLast(NettyConstants.CORE_HANDLER, handler(commandsAtOnce))
        .addLast(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                // A real channel only logs it, where an embedded one would throw it.
              }
            });
    channel.register();
    return channel;
  }

  private ImapChannelUpstreamHandler handler(int commandsAtOnce) {
    return ImapChannelUpstreamHandler.builder()
        .hello("hello")
        .processor(
            new ImapProcessor() {
              @Override
              public Mono<Void> processReactive(
                  ImapMessage message, Responder responder, ImapSession session) {
                running.add(Sinks.empty());
                return running.get(running.size() - 1).asMono();
              }

              @Override
              public void configure(ImapConfiguration configuration) {}
            })
        .encoder(new DefaultImapEncoderFactory().buildImapEncoder())
        .authenticationConfiguration(new IMAPServer.AuthenticationConfiguration(false, true))
        .imapMetrics(new ImapMetrics(new RecordingMetricFactory()))
        .ignoreIDLEUponProcessing(true)
        .heartbeatInterval(Duration.ofMinutes(1))
        .reactiveThrottler(new ReactiveThrottler(new NoopGaugeRegistry(), commandsAtOnce, 0))
        .build();
  }
}
