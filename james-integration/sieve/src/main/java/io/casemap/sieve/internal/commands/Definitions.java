package io.casemap.sieve.internal.commands;

import static io.casemap.sieve.internal.compile.Definition.command;
import static io.casemap.sieve.internal.compile.Definition.test;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Definition.Trait;
import io.casemap.sieve.internal.compile.Scope;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.FlagSet;
import io.casemap.sieve.internal.run.Jump;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Every command and test: its name, its capability, the code that compiles it, and its arguments.
 */
public final class Definitions {
  private static final String KEYS = "a list of keys";
  private static final String NAMES = "a list of field names";

  private static final Tag COPY = Tag.of(":copy").needing("copy");
  private static final Tag FLAGS = Tag.strings(":flags").needing("imap4flags");
  private static final Tag ZONE = Tag.string(":zone").in("zone");
  private static final List<Tag> INDEX =
      List.of(Tag.number(":index").needing("index"), Tag.of(":last").needing("index"));
  private static final List<Tag> MIME =
      List.of(Tag.of(":mime").needing("mime"), Tag.of(":anychild").needing("mime"));

  /** For a {@link Comparison}, whose keys are the last position. */
  private static final List<Tag> COMPARING =
      List.of(
          Tag.string(":comparator").in("comparator"),
          Tag.of(":is").in(Comparison.TYPE),
          Tag.of(":contains").in(Comparison.TYPE),
          Tag.of(":matches").in(Comparison.TYPE),
          Tag.of(":regex").in(Comparison.TYPE).needing("regex"),
          Tag.string(":value").in(Comparison.TYPE).needing("relational"),
          Tag.string(":count").in(Comparison.TYPE).needing("relational"));

  /** jSieve ignores arguments before the test. */
  private static final Trait[] BRANCH = {Trait.TESTS, Trait.BLOCK, Trait.ANY_ARGUMENTS};

  public static final List<Definition<Command>> COMMANDS =
      List.of(
          // The compiler has already taken note of the capabilities.
          command("require", "", call -> run -> {}).strings("a list of capabilities"),
          command("if", "", Control::conditional).with(BRANCH),
          command("elsif", "", Control::alternative).with(BRANCH),
          command("else", "", Control::alternative).with(Trait.BLOCK),
          command("stop", "", call -> Jump.STOP),
          command("keep", "", Actions::store).with(FLAGS),
          command("fileinto", "", Actions::store)
              .with(COPY, FLAGS, Tag.of(":create").needing("mailbox"))
              .string("a folder"),
          command("redirect", "", Actions::redirect).with(COPY).string("an address"),
          command("discard", "", Actions::discard),
          command("reject", "", Actions::reject).string("a reason"),
          command("ereject", "ereject", Actions::reject).string("a reason"),
          command("vacation", "", Vacation::compile)
              .with(Tag.number(":days"), Tag.number(":seconds").needing("vacation-seconds"))
              .with(Tag.string(":subject"), Tag.string(":from"), Tag.strings(":addresses"))
              .with(Tag.string(":handle"), Tag.of(":mime"))
              .string("a reason")
              .with(Trait.LOOSE_TAGS),
          changeOfFlags("setflag", (old, given) -> given),
          changeOfFlags("addflag", FlagSet::plus),
          changeOfFlags("removeflag", FlagSet::minus),
          command("include", Scope.INCLUDE, Include::include)
              .with(Tag.oneOf("location", ":personal", ":global"))
              .with(Tag.of(":once"), Tag.of(":optional"))
              .string("the name of a script"),
          command("return", Scope.INCLUDE, call -> Jump.RETURN),
          command("global", Scope.INCLUDE, Include::global).strings("a list of variables"),
          command("addheader", "editheader", EditHeader::add)
              .with(Tag.of(":last"))
              .string("a field name")
              .string("a value"),
          command("deleteheader", "editheader", EditHeader::delete)
              .with(COMPARING)
              .with(Tag.number(":index"), Tag.of(":last"))
              .string("a field name")
              .strings("a list of patterns")
              .with(Trait.OPTIONAL_LAST),
          command("foreverypart", "foreverypart", ForEveryPart::loop)
              .with(Tag.string(":name"))
              .with(Trait.BLOCK),
          command("break", "foreverypart", ForEveryPart::leave).with(Tag.string(":name")),
          modifying("extracttext", "extracttext", ForEveryPart::extractText)
              .with(Tag.number(":first")),
          modifying("set", Scope.VARIABLES, SetAndString::set).string("a value"),
          command("error", "ihave", Ihave::error).string("a message"),
          command("log", "", Log::compile)
              .with(Tag.oneOf("level", ":fatal", ":error", ":warn", ":info", ":debug", ":trace"))
              .string("a message"));

  public static final List<Definition<Condition>> TESTS =
      List.of(
          test("true", "", call -> run -> true),
          test("false", "", call -> run -> false),
          test("not", "", Control::not).with(Trait.TESTS),
          test("allof", "", call -> Control.untilOneIs(false, call)).with(Trait.TESTS),
          test("anyof", "", call -> Control.untilOneIs(true, call)).with(Trait.TESTS),
          test("exists", "", Headers::exists).with(MIME).strings(NAMES),
          test("size", "", Headers::size)
              .with(Tag.number(":over").in(Headers.LIMIT), Tag.number(":under").in(Headers.LIMIT)),
          comparing("header", "", Headers::header)
              .with(INDEX)
              .with(MIME)
              .with(Tag.of(":type").in(Headers.OPTION).needing("mime"))
              .with(Tag.of(":subtype").in(Headers.OPTION).needing("mime"))
              .with(Tag.of(":contenttype").in(Headers.OPTION).needing("mime"))
              .with(Tag.strings(":param").in(Headers.OPTION).needing("mime"))
              .strings(NAMES)
              .strings(KEYS),
          ofAddresses("address", Addresses::address).with(INDEX).with(MIME),
          ofAddresses("envelope", Addresses::envelope),
          comparing("body", "", Body::new)
              .with(Tag.oneOf(Body.TRANSFORM, ":text", ":raw"))
              .with(Tag.strings(":content").in(Body.TRANSFORM))
              .strings(KEYS),
          comparing("date", "date", Dates::date)
              .with(ZONE, Tag.of(":originalzone").in("zone"))
              .with(INDEX)
              .string("a field name")
              .string("a date part")
              .strings(KEYS),
          comparing("currentdate", "date", Dates::currentDate)
              .with(ZONE)
              .string("a date part")
              .strings(KEYS),
          comparing("hasflag", "imap4flags", Imap4Flags::hasFlag)
              .strings("a list of variables")
              .strings("a list of flags")
              .with(Trait.OPTIONAL_FIRST),
          comparing("string", Scope.VARIABLES, SetAndString::string)
              .strings("a list of strings")
              .strings(KEYS),
          comparing("environment", "environment", Environment::compile)
              .string("the name of an item")
              .strings(KEYS),
          comparing("spamtest", "spamtest", SpamScore::compile)
              .with(Tag.of(":percent").needing("spamtestplus"))
              .string("a value"),
          test("mailboxexists", "mailbox", Mailboxes::exist).strings("a list of folders"),
          test("ihave", "ihave", Ihave::probe).strings("a list of capabilities"),
          test("duplicate", "duplicate", Duplicate::compile)
              .with(Tag.string(":header").in("of :header and :uniqueid"))
              .with(Tag.string(":uniqueid").in("of :header and :uniqueid"))
              .with(Tag.string(":handle"), Tag.number(":seconds"), Tag.of(":last")));

  private Definitions() {}

  private static Definition<Command> changeOfFlags(String name, BinaryOperator<FlagSet> change) {
    return command(name, "imap4flags", call -> Imap4Flags.change(call, change))
        .string("a variable")
        .strings("a list of flags")
        .with(Trait.OPTIONAL_FIRST);
  }

  /** Sets a variable, with the modifiers of RFC 5229 section 4.1. */
  private static Definition<Command> modifying(
      String name, String capability, Function<Call, Command> translation) {
    return command(name, capability, translation)
        .with(Tag.oneOf("of :lower and :upper", ":lower", ":upper"))
        .with(Tag.oneOf("of :lowerfirst and :upperfirst", ":lowerfirst", ":upperfirst"))
        .with(Tag.of(":quotewildcard"), Tag.of(":length"))
        .string("a variable");
  }

  private static Definition<Condition> comparing(
      String name, String capability, Function<Call, Condition> translation) {
    return test(name, capability, translation).with(COMPARING);
  }

  private static Definition<Condition> ofAddresses(
      String name, Function<Call, Condition> translation) {
    return comparing(name, "", translation)
        .with(Tag.oneOf(Addresses.PART, ":all", ":localpart", ":domain"))
        .with(Tag.of(":user").in(Addresses.PART).needing("subaddress"))
        .with(Tag.of(":detail").in(Addresses.PART).needing("subaddress"))
        .strings(NAMES)
        .strings(KEYS);
  }
}
