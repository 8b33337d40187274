package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.james.internal.wire.CommandAssembler;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;

/**
 * Cuts a ManageSieve connection into whole commands, and passes each on as a string with one char
 * for each octet. James's handler runs on the same thread, at once.
 */
final class CommandFramer extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int ROOM_BESIDE_SCRIPT = 8192;

  private final ManageSieveCommands commands;
  private final int scriptOctets;
  private CommandAssembler assembler;
  private boolean awaitsHandshake;
  private boolean loggedOut;

  CommandFramer(ManageSieveCommands commands, int scriptOctets) {
    this.commands = commands;
    this.scriptOctets = scriptOctets;
    this.assembler = newAssembler();
  }

  private CommandAssembler newAssembler() {
    return new CommandAssembler(scriptOctets, scriptOctets + ROOM_BESIDE_SCRIPT);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf in) {
    // Plain text sent after STARTTLS is dropped, or it would pass for protected commands.
    while (in.isReadable() && !awaitsHandshake && !loggedOut) {
      if (assembler.read(in) == CommandAssembler.Step.COMPLETE) {
        CommandAssembler complete = assembler;
        assembler = newAssembler();
        run(context, complete);
      }
    }
  }

  private void run(ChannelHandlerContext context, CommandAssembler complete) {
    String command = complete.command();
    if (complete.tooLarge()) {
      write(context, commands.tooLarge() + "\r\n");
    } else if (!command.isBlank()) {
      boolean wasPlain = context.pipeline().get(SslHandler.class) == null;
      context.fireChannelRead(command);
      awaitsHandshake = wasPlain && context.pipeline().get(SslHandler.class) != null;
      loggedOut = command.trim().equalsIgnoreCase("LOGOUT");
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
