package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Random;

/** The kinds of text that are measured. Samples are made by drawing words from a short text. */
public enum Script {
  ASCII(
      "Hello everyone, the meeting about next year's budget moves to Thursday at 10. Please send your"
          + " figures to Maria before Tuesday evening, and tell us whether you can come to London."),
  FRENCH(
      "Bonjour à tous, la réunion sur le budget de l'année prochaine est déplacée à jeudi. Merci"
          + " d'envoyer vos chiffres à Hélène avant mardi soir, et de dire si vous êtes déjà à Orléans."),
  VIETNAMESE(
      "Chào mọi người, cuộc họp về ngân sách năm sau được chuyển sang thứ Năm. Vui lòng gửi số liệu"
          + " cho chị Lan trước tối thứ Ba và cho biết bạn có thể đến Hà Nội hay không."),
  RUSSIAN(
      "Всем привет, совещание по бюджету на следующий год переносится на четверг. Пожалуйста, пришлите"
          + " свои расчёты Марии до вечера вторника и сообщите, сможете ли вы приехать в Москву."),
  KOREAN(
      "안녕하세요 여러분, 내년 예산에 관한 회의가 목요일로 변경되었습니다. 화요일 저녁까지 김 과장님께 자료를 보내 주시고"
          + " 서울에 오실 수 있는지 알려 주시기 바랍니다."),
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

  String title() {
    return this == ASCII ? name() : name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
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
