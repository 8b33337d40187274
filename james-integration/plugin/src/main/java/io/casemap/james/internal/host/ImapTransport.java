package io.casemap.james.internal.host;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.lang.reflect.Field;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imapserver.netty.AbstractNettyImapRequestLineReader;
import org.apache.james.imapserver.netty.NettyImapRequestLineReader;

/**
 * What lies under James's command reader. These two fields are the only private state of James that
 * the plugin touches, and {@link JamesVersion} checks them at start-up.
 *
 * @param unread what James's decoder holds beyond the reader's position
 */
public record ImapTransport(Channel channel, ByteBuf unread) {

  public static ImapTransport of(ImapRequestLineReader reader) {
    try {
      return new ImapTransport(
          (Channel) channelField().get(reader), (ByteBuf) bufferField().get(reader));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("James's IMAP reader has changed", e);
    }
  }

  static Field channelField() throws NoSuchFieldException {
    return field(AbstractNettyImapRequestLineReader.class, "channel");
  }

  static Field bufferField() throws NoSuchFieldException {
    return field(NettyImapRequestLineReader.class, "buffer");
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
