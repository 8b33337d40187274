package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;

/** The kinds of text that are measured. Samples are made by drawing words from a short text. */
public enum Script {
  FRENCH(
      "Bonjour à tous, la réunion sur le budget de l'année prochaine est déplacée à jeudi. Merci"
          + " d'envoyer vos chiffres à Hélène avant mardi soir, et de dire si vous êtes déjà à Orléans."),
  RUSSIAN(
      "Всем привет, совещание по бюджету на следующий год переносится на четверг. Пожалуйста, пришлите"
          + " свои расчёты Марии до вечера вторника и сообщите, сможете ли вы приехать в Москву."),
  CHINESE("大家好， 关于明年 预算的 会议 改到 星期四 上午举行。 请在 星期二 晚上之前 把数据 发给 王经理， 并告诉我们 你是否 能来 北京 参加。");

  private final String text;

  Script(String text) {
    this.text = text;
  }

  /** Random words up to a length in characters. */
  String sample(int length, Random random) {
    String[] words = text.split(" ", -1);
    StringBuilder sample = new StringBuilder();
    while (sample.length() < length) {
      sample.append(words[random.nextInt(words.length)]).append(this == CHINESE ? "" : " ");
    }
    return sample.substring(0, length);
  }

  /** Ten characters of this script that no sample has. */
  String absent(Random random) {
    return new StringBuilder(sample(10, random)).reverse().toString();
  }

  /** 48 characters. */
  String subject(Random random) {
    return sample(48, random);
  }

  /** 64 KiB of UTF-8. */
  String body(Random random) {
    String start = sample(1 << 16, random);
    return new String(start.getBytes(UTF_8), 0, 1 << 16, UTF_8).replace("\uFFFD", "");
  }
}
