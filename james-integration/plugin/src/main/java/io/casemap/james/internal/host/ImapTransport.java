package io.casemap.james.internal.host;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.lang.reflect.Field;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imapserver.netty.AbstractNettyImapRequestLineReader;
import org.apache.james.imapserver.netty.NettyImapRequestLineReader;

/**
 * What lies under James's command reader, in two private fields.
 *
 * @param unread what James's decoder holds beyond the reader's position
 */
record ImapTransport(Channel channel, ByteBuf unread) {
  private static final Field CHANNEL =
      Reflection.field(AbstractNettyImapRequestLineReader.class, "channel", Channel.class);
  private static final Field BUFFER =
      Reflection.field(NettyImapRequestLineReader.class, "buffer", ByteBuf.class);

  static ImapTransport of(ImapRequestLineReader reader) {
    return new ImapTransport(
        (Channel) Reflection.read(CHANNEL, reader), (ByteBuf) Reflection.read(BUFFER, reader));
  }
}
