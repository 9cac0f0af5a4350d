// A feature cannot import the features above it. When it has a question for them, such as "who uses this keystore?",
// it exports a hook, and they fill it in their `feature.ts`.

export interface Hook<Answer> {
  name: string;
  /** Never set. It only carries the type. */
  answer?: Answer;
}

export interface FilledHook {
  hook: Hook<unknown>;
  answer: unknown;
}

interface WithHooks {
  hooks: FilledHook[];
}

export function fill<Answer>(hook: Hook<Answer>, answer: NoInfer<Answer>): FilledHook {
  return { hook, answer };
}

/** Every feature's answer, in the order of the list of features. */
export function answersTo<Answer>({ hooks }: WithHooks, hook: Hook<Answer>): Answer[] {
  return hooks.filter((filled) => filled.hook === hook).map(({ answer }) => answer as Answer);
}

/** For a hook that exactly one feature fills. A missing answer is an error, so that a check is never skipped. */
export function answerTo<Answer>(ctx: WithHooks, hook: Hook<Answer>): Answer {
  const [answer, ...others] = answersTo(ctx, hook);
  if (answer !== undefined && others.length === 0) return answer;
  throw new Error(`Exactly one feature must fill the hook "${hook.name}".`);
}
