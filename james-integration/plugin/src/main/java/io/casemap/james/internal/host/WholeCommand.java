package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.james.internal.wire.CommandAssembler;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.TooLongFrameException;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imapserver.netty.ImapRequestFrameDecoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a command to its end before it is parsed. Text outside ASCII comes in literals, and James's
 * own way with them fails a search: 3.8 and 3.9 give a go-ahead only for the first, and 3.8 loses
 * the start of a command if much follows a literal in the same packet, and then runs the rest as
 * commands.
 */
public final class WholeCommand extends ChannelInboundHandlerAdapter {
  /** In octets, with its literals. */
  public static final int LONGEST = 1 << 20;

  private static final Logger LOGGER = LoggerFactory.getLogger(WholeCommand.class);

  /** Turns a command into what James runs next: a request, or the response that refuses it. */
  public interface Parser {
    /** Takes the arguments through the last line feed, with one char for each octet. */
    ImapMessage parse(String arguments);

    ImapMessage refuseTooLarge();

    /** For a command whose parsing failed through no fault of the client. */
    ImapMessage fail();
  }

  private final Parser parser;
  private final CommandAssembler assembler;

  public WholeCommand(int literalOctets, Parser parser) {
    this.parser = parser;
    this.assembler = new CommandAssembler(literalOctets, LONGEST);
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

  /** James's framer drops an overlong line of a literal, so the command is refused as too large. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof TooLongFrameException) {
      finish(context, parser.refuseTooLarge());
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
      return assembler.tooLarge() ? parser.refuseTooLarge() : parser.parse(assembler.command());
    } catch (RuntimeException | Error e) {
      // James would drop the connection, or leave the client waiting.
      LOGGER.error("Cannot parse an IMAP command", e);
      return parser.fail();
    }
  }
}
