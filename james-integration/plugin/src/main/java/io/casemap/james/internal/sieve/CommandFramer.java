package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a ManageSieve connection into whole commands, counting literals in octets, and passes each
 * on as a string with one char for each octet. James's handler runs on the same thread, at once.
 */
final class CommandFramer extends ChannelInboundHandlerAdapter {
  /** Room for everything in a command but its script. */
  private static final int LONGEST_LINE = 8192;

  private static final Pattern LITERAL = Pattern.compile("\\{(\\d{1,10})\\+?}\r?\n$");

  private final ManageSieveCommands commands;
  private final int scriptOctets;
  private StringBuilder command = new StringBuilder();
  private final StringBuilder line = new StringBuilder();
  private long literalLeft;
  private boolean tooLarge;
  private boolean awaitsHandshake;
  private boolean loggedOut;

  CommandFramer(ManageSieveCommands commands, int scriptOctets) {
    this.commands = commands;
    this.scriptOctets = scriptOctets;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (!(message instanceof ByteBuf in)) {
      context.fireChannelRead(message);
      return;
    }
    try {
      // Plain text sent after STARTTLS is dropped, or it would pass for protected commands.
      while (in.isReadable() && !awaitsHandshake && !loggedOut) {
        if (literalLeft > 0) {
          int count = (int) Math.min(literalLeft, in.readableBytes());
          keep(in.readCharSequence(count, ISO_8859_1));
          literalLeft -= count;
        } else {
          readLineOctet(context, (char) in.readUnsignedByte());
        }
      }
    } finally {
      in.release();
    }
  }

  private void readLineOctet(ChannelHandlerContext context, char octet) {
    if (line.length() == LONGEST_LINE) {
      tooLarge = true;
      line.delete(0, LONGEST_LINE / 2);
    }
    line.append(octet);
    if (octet != '\n') {
      return;
    }
    Matcher literal = LITERAL.matcher(line.toString());
    keep(line);
    line.setLength(0);
    if (literal.find()) {
      literalLeft = Long.parseLong(literal.group(1));
      tooLarge |= literalLeft > scriptOctets;
    } else {
      endCommand(context);
    }
  }

  private void keep(CharSequence octets) {
    tooLarge |= command.length() + octets.length() > scriptOctets + LONGEST_LINE;
    command.append(tooLarge ? "" : octets);
  }

  private void endCommand(ChannelHandlerContext context) {
    String whole = command.toString();
    command = new StringBuilder();
    if (tooLarge) {
      tooLarge = false;
      write(context, commands.tooLarge() + "\r\n");
    } else if (!whole.isBlank()) {
      boolean wasPlain = context.pipeline().get(SslHandler.class) == null;
      context.fireChannelRead(whole);
      awaitsHandshake = wasPlain && context.pipeline().get(SslHandler.class) != null;
      loggedOut = whole.trim().equalsIgnoreCase("LOGOUT");
      if (loggedOut) {
        context.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
      }
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (awaitsHandshake
        && event instanceof SslHandshakeCompletionEvent handshake
        && handshake.isSuccess()) {
      awaitsHandshake = false;
      // RFC 5804 section 2.2.
      write(context, commands.capabilitiesAfterTls());
    }
    context.fireUserEventTriggered(event);
  }

  private static void write(ChannelHandlerContext context, String response) {
    context
        .writeAndFlush(Unpooled.copiedBuffer(response, UTF_8))
        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
  }
}
