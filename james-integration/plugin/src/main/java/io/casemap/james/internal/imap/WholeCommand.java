package io.casemap.james.internal.imap;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.james.internal.CommandAssembler;
import io.casemap.james.internal.host.ImapTransport;
import io.casemap.james.internal.settings.Settings;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.TooLongFrameException;
import java.util.function.Function;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imapserver.netty.ImapRequestFrameDecoder;

/**
 * Reads a command to its end before it is parsed. Text outside ASCII comes in literals, and James's
 * own way with them fails a search: it gives a go-ahead only for the first, and 3.8 loses the start
 * of a command if much follows a literal in the same packet, and then runs the rest as commands.
 */
final class WholeCommand extends ChannelInboundHandlerAdapter {
  private static final int LONGEST_COMMAND = 1 << 20;

  /** Parses a command's arguments. */
  interface Parser {
    ImapMessage parse(ArgumentReader reader) throws DecodingException;
  }

  private final Settings settings;
  private final Parser parser;
  private final Function<DecodingException, ImapMessage> refusal;
  private final CommandAssembler assembler;

  WholeCommand(Settings settings, Parser parser, Function<DecodingException, ImapMessage> refusal) {
    this.settings = settings;
    this.parser = parser;
    this.refusal = refusal;
    this.assembler = new CommandAssembler(settings.searchStringOctets(), LONGEST_COMMAND);
  }

  /**
   * Returns the command, or if more is to come an {@link UnfinishedCommand}, and then sends the
   * command on later.
   */
  ImapMessage read(ImapRequestLineReader james) throws DecodingException {
    // James wants to consume the first line feed itself.
    ByteBuf firstLine = Unpooled.buffer();
    while (james.nextChar() != '\n') {
      firstLine.writeByte(james.consume());
    }
    ImapTransport transport = ImapTransport.of(james);
    if (take(firstLine.writeByte('\n'), transport.channel())
        || take(transport.unread(), transport.channel())) {
      return parse();
    }
    ChannelHandlerContext decoder =
        transport.channel().pipeline().context(ImapRequestFrameDecoder.class);
    decoder.pipeline().addBefore(decoder.executor(), decoder.name(), null, this);
    return new UnfinishedCommand();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (!(message instanceof ByteBuf in)) {
      context.fireChannelRead(message);
      return;
    }
    if (take(in, context.channel())) {
      finish(context, parse());
    }
    if (in.isReadable()) {
      context.fireChannelRead(in);
    } else {
      in.release();
    }
  }

  /** James's framer has dropped a line of a literal, which was far past our limit then. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof TooLongFrameException) {
      finish(context, refusal.apply(tooLarge()));
    } else {
      context.fireExceptionCaught(cause);
    }
  }

  private void finish(ChannelHandlerContext context, ImapMessage command) {
    context.pipeline().remove(this);
    context.fireChannelRead(command);
  }

  /** Returns true once the client will send no more of this command. */
  private boolean take(ByteBuf in, Channel channel) {
    CommandAssembler.Step step = assembler.read(in);
    while (step == CommandAssembler.Step.SYNCHRONIZING && !assembler.tooLarge()) {
      channel
          .writeAndFlush(Unpooled.copiedBuffer("+ Ok\r\n", US_ASCII))
          .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
      step = assembler.read(in);
    }
    return step != CommandAssembler.Step.NEEDS_MORE;
  }

  private ImapMessage parse() {
    try {
      return assembler.tooLarge()
          ? refusal.apply(tooLarge())
          : parser.parse(new ArgumentReader(assembler.command(), settings));
    } catch (DecodingException e) {
      return refusal.apply(e);
    }
  }

  private DecodingException tooLarge() {
    return ArgumentReader.bad(
        ArgumentReader.stringLimit(settings)
            + " Or the command is longer than "
            + LONGEST_COMMAND
            + " octets.");
  }
}
