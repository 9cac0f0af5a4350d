export interface VariableName {
  name: string;
  /** Offered after the others. */
  isRare?: boolean | undefined;
}

/** Finds each variable of a text, and keeps it when the text is split. */
export const variablePattern = /(\$\{\w+\}|\$<\w+>)/g;

export interface Completion {
  /** The part of the text that a choice replaces. */
  from: number;
  to: number;
  choices: string[];
}

/** The variables that fit what stands before the cursor, in the syntax that was begun. */
export function completeVariable(
  text: string,
  cursor: number,
  variables: readonly VariableName[],
): Completion | undefined {
  const [typed, bracket, letters = ""] = /\$([{<]?)(\w*)$/.exec(text.slice(0, cursor)) ?? [];
  if (!typed) return undefined;
  const begun = letters.toUpperCase();
  const rankOf = ({ name, isRare }: VariableName): number =>
    (isRare ? 2 : 0) + (name.startsWith(begun) ? 0 : 1);
  const choices = variables
    .filter(({ name }) => `_${name}`.includes(`_${begun}`))
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map(({ name }) => (bracket === "<" ? `$<${name}>` : `\${${name}}`));
  const rest = (bracket && /^\w*[}>]/.exec(text.slice(cursor))?.[0]) || "";
  return choices.length > 0 ? { from: cursor - typed.length, to: cursor + rest.length, choices } : undefined;
}
