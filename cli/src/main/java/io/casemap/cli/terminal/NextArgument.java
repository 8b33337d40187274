package io.casemap.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Takes an option's value even if that looks like an option, as "-is:deleted" and "-hello" do. */
public final class NextArgument implements IParameterConsumer {
  @Override
  public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
    if (arguments.isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "Missing required parameter " + option.paramLabel());
    }
    List<String> values = new ArrayList<>(option.<List<String>>getValue());
    values.add(arguments.pop());
    option.setValue(values);
  }
}
