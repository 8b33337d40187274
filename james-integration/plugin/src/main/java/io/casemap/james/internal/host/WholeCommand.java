package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.james.internal.wire.CommandAssembler;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import java.util.function.Function;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imapserver.netty.ImapRequestFrameDecoder;

/**
 * Reads a command to its end before it is parsed. Text outside ASCII comes in literals, and James's
 * own way with them fails a search: 3.8 and 3.9 give a go-ahead only for the first, and 3.8 loses
 * the start of a command if much follows a literal in the same packet, and then runs the rest as
 * commands.
 */
public final class WholeCommand extends SimpleChannelInboundHandler<ByteBuf> {
  /** In octets, with its literals. */
  public static final int LONGEST = 1 << 20;

  private final CommandAssembler assembler;
  private final Function<String, ImapMessage> parser;
  private final ImapMessage tooLarge;

  /**
   * The parser takes the arguments through the last line feed, with one char for each octet. It
   * gives what James runs next, a request or the response that refuses it, and must not throw.
   *
   * @param tooLarge the response to a command that is past a limit
   */
  public WholeCommand(
      int literalOctets, Function<String, ImapMessage> parser, ImapMessage tooLarge) {
    this.assembler = new CommandAssembler(literalOctets, LONGEST);
    this.parser = parser;
    this.tooLarge = tooLarge;
  }

  /**
   * Returns the command, or if more is to come an {@link UnfinishedCommand}, and then sends the
   * command on later.
   */
  public ImapMessage read(ImapRequestLineReader james) throws DecodingException {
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
  protected void channelRead0(ChannelHandlerContext context, ByteBuf in) {
    if (take(in, context.channel())) {
      finish(context, parse());
    }
    if (in.isReadable()) {
      context.fireChannelRead(in.retain());
    }
  }

  /** James's framer drops an overlong line of a literal, so the command is refused as too large. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof TooLongFrameException) {
      finish(context, tooLarge);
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
    return assembler.tooLarge() ? tooLarge : parser.apply(assembler.command());
  }
}
