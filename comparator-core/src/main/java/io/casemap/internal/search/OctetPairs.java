package io.casemap.internal.search;

import io.casemap.internal.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The pairs of a first octet and a second one, each from a range. After ASCII any octet will do.
 */
record OctetPairs(int firstLead, int lastLead, int firstSecond, int lastSecond) {
  /** The most ranges above ASCII. Each range costs one pass over the text. */
  private static final int MOST_ABOVE_ASCII = 3;

  private static final int VERY_COMMON = 200;

  /**
   * A few ranges that together hold the first two octets of each character, and as few common pairs
   * as possible. {@code ownLeads} are the lead octets of the needle.
   */
  static List<OctetPairs> covering(List<Integer> characters, BitSet ownLeads) {
    OctetPairs[] byLead = new OctetPairs[256];
    for (int c : characters) {
      int lead = Utf8.octet(c, 0);
      OctetPairs one = new OctetPairs(lead, lead, Utf8.octet(c, 1), Utf8.octet(c, 1));
      byLead[lead] = byLead[lead] == null ? one : byLead[lead].union(one);
    }
    List<OctetPairs> all = merged(Arrays.copyOfRange(byLead, 0, 0x80), Integer.MAX_VALUE, ownLeads);
    all.addAll(merged(Arrays.copyOfRange(byLead, 0x80, 0x100), MOST_ABOVE_ASCII, ownLeads));
    return all;
  }

  private static List<OctetPairs> merged(OctetPairs[] byLead, int most, BitSet ownLeads) {
    List<OctetPairs> ranges = new ArrayList<>(Stream.of(byLead).filter(Objects::nonNull).toList());
    List<Integer> costs = new ArrayList<>();
    for (int i = 1; i < ranges.size(); i++) {
      costs.add(ranges.get(i - 1).costOfUnion(ranges.get(i), ownLeads));
    }
    while (!costs.isEmpty() && (ranges.size() > most || Collections.min(costs) == 0)) {
      int i = costs.indexOf(Collections.min(costs));
      ranges.set(i, ranges.get(i).union(ranges.remove(i + 1)));
      costs.remove(i);
      for (int left = Math.max(0, i - 1); left <= i && left < costs.size(); left++) {
        costs.set(left, ranges.get(left).costOfUnion(ranges.get(left + 1), ownLeads));
      }
    }
    return ranges;
  }

  private OctetPairs union(OctetPairs later) {
    return new OctetPairs(
        firstLead,
        later.lastLead,
        Math.min(firstSecond, later.firstSecond),
        Math.max(lastSecond, later.lastSecond));
  }

  private int costOfUnion(OctetPairs later, BitSet ownLeads) {
    return Math.max(0, union(later).cost(ownLeads) - cost(ownLeads) - later.cost(ownLeads));
  }

  private int cost(BitSet ownLeads) {
    int cost = 0;
    for (int lead = firstLead; lead <= lastLead; lead++) {
      for (int second = firstSecond; second <= lastSecond; second++) {
        cost += commonness(lead, second, ownLeads);
      }
    }
    return cost;
  }

  static int commonness(int c, BitSet ownLeads) {
    return commonness(Utf8.octet(c, 0), Utf8.octet(c, 1), ownLeads);
  }

  /** A guess, which changes only the speed: the text is likely to be in the needle's script. */
  private static int commonness(int lead, int second, BitSet ownLeads) {
    if (lead < 0x80) {
      return lead >= ' ' || (lead >= '\t' && lead <= '\r') ? VERY_COMMON : 0;
    }
    int pair = lead << 8 | second;
    boolean isVietnamese = pair == 0xE1BA || pair == 0xE1BB;
    boolean isPunctuation = pair == 0xE280 || pair == 0xE380;
    if (isVietnamese || isPunctuation || (ownLeads.get(lead) && lead != 0xE1)) {
      return VERY_COMMON;
    }
    return lead >= 0xC3 && lead <= 0xC6
        ? 4
        : lead <= 0xE0 || (lead >= 0xE4 && lead <= 0xED) ? 1 : 0;
  }

  /** Sets the high bit of each flag whose place has one of these pairs. */
  void flag(byte[] firsts, byte[] seconds, byte[] flags, int count) {
    int lowLead = firstLead;
    int highLead = lastLead;
    int low = firstSecond;
    int high = lastSecond;
    int counts = firstLead < 0x80 ? 0 : 0x80;
    // An octet is in a range if neither its distance from the start nor that to the end is
    // negative.
    for (int i = 0; i < count; i++) {
      int outside =
          (firsts[i] - lowLead)
              | (highLead - firsts[i])
              | (((seconds[i] - low) | (high - seconds[i])) & counts);
      flags[i] = (byte) (flags[i] | (~outside & 0x80));
    }
  }
}
