package io.casemap.james.internal.host;

import io.casemap.james.internal.wire.CommandAssembler;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.LineBasedFrameDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.apache.james.imap.api.ImapSessionState;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.message.request.StartTLSRequest;
import org.apache.james.imapserver.netty.ImapRequestFrameDecoder;
import org.apache.james.imapserver.netty.NettyConstants;
import org.apache.james.imapserver.netty.NettyImapRequestLineReader;
import org.apache.james.imapserver.netty.ReactiveThrottler;
import org.jspecify.annotations.Nullable;

/**
 * Holds a connection's input back until the command before it has ended (RFC 3501 section 5.5).
 * James 3.8 and 3.9 parse a command as it arrives, and check the state and resolve "$" while they
 * do.
 *
 * <p>It stands before James's framer. All its methods run on the connection's thread.
 */
final class CommandGate extends ChannelInboundHandlerAdapter {
  /** Past this, the client has to wait until its commands have run. */
  private static final int MOST_OCTETS_HELD = 1 << 18;

  private final ChannelPipeline pipeline;
  private final ImapSession session;
  private final Deque<ByteBuf> held = new ArrayDeque<>();
  private final Starts starts = new Starts();
  private final Ends ends = new Ends();
  private int heldOctets;

  /** Null during the command that put the gate in, whose start it did not see. */
  private @Nullable CommandAssembler command;

  private boolean closed = true;
  private boolean running;
  private boolean startingTls;
  private boolean readingPaused;
  private volatile Runnable afterCommand = () -> {};

  private CommandGate(ChannelPipeline pipeline, ImapSession session) {
    this.pipeline = pipeline;
    this.session = session;
  }

  /** Puts a gate into the connection whose command is being parsed, unless it has one. */
  static Optional<CommandGate> install(ImapRequestLineReader reader, ImapSession session) {
    if (!(reader instanceof NettyImapRequestLineReader)) {
      return Optional.empty();
    }
    ChannelPipeline pipeline = ImapTransport.of(reader).channel().pipeline();
    if (pipeline.get(CommandGate.class) == null && isFraming(pipeline)) {
      new CommandGate(pipeline, session).install();
    }
    return Optional.ofNullable(pipeline.get(CommandGate.class));
  }

  /** Runs once, when the command that is being parsed has ended. */
  void afterCommand(Runnable task) {
    afterCommand = task;
  }

  private void install() {
    pipeline.addAfter(NettyConstants.REQUEST_DECODER, null, starts);
    pipeline.addAfter(NettyConstants.CORE_HANDLER, null, ends);
    // Removing the framer hands us the commands that it already holds.
    pipeline.addAfter(NettyConstants.FRAMER, null, this).remove(NettyConstants.FRAMER);
    pipeline.addAfter(
        pipeline.context(this).name(), NettyConstants.FRAMER, new ChannelInboundHandlerAdapter());
    // Only James knows its limit on a line, so James turns that stand-in into a framer.
    ImapRequestFrameDecoder decoder = pipeline.get(ImapRequestFrameDecoder.class);
    decoder.disableFraming(pipeline.context(decoder));
    decoder.enableFraming(pipeline.context(decoder));
    later(
        () -> {
          closed = running;
          letThrough();
        });
  }

  /** James stops framing while it reads a literal. */
  private static boolean isFraming(ChannelPipeline pipeline) {
    return pipeline.get(NettyConstants.FRAMER) instanceof LineBasedFrameDecoder;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf input = (ByteBuf) message;
    held.add(input);
    heldOctets += input.readableBytes();
    refuseCommandsSmuggledAfterStartTls();
    letThrough();
  }

  /** Swallowed, or James's decoders would read more input. {@link #letThrough} fires it later. */
  @Override
  public void channelReadComplete(ChannelHandlerContext context) {}

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    dropHeld();
  }

  private void letThrough() {
    ChannelHandlerContext context = pipeline.context(this);
    if (context != null && !closed && !held.isEmpty()) {
      while (!closed && !held.isEmpty()) {
        passPiece(context, held.element());
      }
      context.fireChannelReadComplete();
    }
    boolean full = heldOctets > MOST_OCTETS_HELD;
    if (full || readingPaused) {
      readingPaused = full;
      pipeline.channel().config().setAutoRead(!full);
    }
  }

  /** Passes one line, or what there is of a literal and the rest of its command. */
  private void passPiece(ChannelHandlerContext context, ByteBuf input) {
    int lineFeed = input.bytesBefore((byte) '\n');
    int length = lineFeed < 0 ? input.readableBytes() : lineFeed + 1;
    boolean endsLiteral = false;
    if (command != null) {
      boolean framing = isFraming(pipeline);
      ByteBuf ahead = framing ? input.slice(input.readerIndex(), length) : input.slice();
      endsLiteral = command.read(ahead) == CommandAssembler.Step.COMPLETE && !framing;
      length = ahead.readerIndex();
    }
    // A copy, since James's decoder takes the start of a buffer for the start of a command.
    ByteBuf piece = input.readBytes(length);
    heldOctets -= length;
    if (!input.isReadable()) {
      held.remove().release();
    }
    // James parses a command with a large literal later, on another thread.
    closed = endsLiteral;
    context.fireChannelRead(piece);
  }

  private void commandStarted(Object parsed) {
    running = true;
    closed = true;
    startingTls = parsed instanceof StartTLSRequest;
    refuseCommandsSmuggledAfterStartTls();
    if (!(parsed instanceof UnfinishedCommand)) {
      // James may have refused the command before its literal.
      command = new CommandAssembler(0, 0);
    }
  }

  private void commandEnded() {
    running = false;
    closed = false;
    startingTls = false;
    UnsolicitedResponses.noteSelection(session);
    afterCommand.run();
    afterCommand = () -> {};
    letThrough();
  }

  /**
   * Closes the connection if plain text follows STARTTLS. James's own check needs whole packets,
   * and the gate passes it only single lines.
   */
  private void refuseCommandsSmuggledAfterStartTls() {
    if (startingTls && !held.isEmpty() && !session.isTLSActive()) {
      dropHeld();
      pipeline.channel().close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
    }
  }

  private void dropHeld() {
    held.forEach(ByteBuf::release);
    held.clear();
  }

  private void later(Runnable task) {
    pipeline.channel().eventLoop().execute(task);
  }

  /** Sees each parsed command on its way to James's handler. */
  private final class Starts extends ChannelInboundHandlerAdapter {
    private boolean forwarding;

    @Override
    public void channelRead(ChannelHandlerContext context, Object parsed) {
      commandStarted(parsed);
      context.fireChannelRead(parsed);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      forwarding = true;
      context.fireChannelReadComplete();
      forwarding = false;
    }
  }

  /**
   * James's handler fires channelReadComplete once for each command that it ran, even after a
   * failure for which it has fired exceptionCaught. Only for a command that its throttle refused
   * does it not.
   */
  private final class Ends extends ChannelDuplexHandler {
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      if (!starts.forwarding) {
        later(CommandGate.this::commandEnded);
      }
      context.fireChannelReadComplete();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (cause instanceof ReactiveThrottler.RejectedException) {
        later(CommandGate.this::commandEnded);
      }
      context.fireExceptionCaught(cause);
    }

    /**
     * James 3.8 may run LOGOUT on the thread of the command before it, and close the connection on
     * this one while the reply still waits in this thread's queue. So the closing queues behind it.
     */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The caller has the promise.
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
      if (session.getState() == ImapSessionState.LOGOUT) {
        later(() -> context.close(promise));
      } else {
        context.close(promise);
      }
    }
  }
}
