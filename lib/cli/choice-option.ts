import { Option } from "commander";

/** An option with a few possible values, which may be typed in any case. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  const check = option.parseArg;
  return option.argParser((value, previous) => check?.(value.toLowerCase(), previous));
}
