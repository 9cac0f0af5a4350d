interface Named {
  label: string;
  keywords?: string | undefined;
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Words that say nothing, as in "add a new user". */
const fillers = new Set(["a", "an", "the", "to", "of", "for"]);

/** Each typed word begins a known one, or is its plural. */
function hasWords(known: string, typed: string[]): boolean {
  const words = wordsOf(known);
  return typed.every((word) => words.some((other) => other.startsWith(word) || word === `${other}s`));
}

/** 0 for the whole label, 1 for words of it, 2 and 3 with whole or begun keywords; undefined if it does not match. */
function rankOf({ label, keywords = "" }: Named, text: string): number | undefined {
  const all = wordsOf(text);
  if (all.length === 0) return text === "" ? 0 : undefined;
  const typed = all.length > 1 ? all.filter((word) => !fillers.has(word)) : all;
  const rank = [
    wordsOf(label).join() === all.join(),
    hasWords(label, typed),
    typed.every((word) => wordsOf(`${label} ${keywords}`).includes(word)),
    hasWords(`${label} ${keywords}`, typed),
  ].indexOf(true);
  return rank < 0 ? undefined : rank;
}

export function matching<Entry extends Named>(entries: Entry[], text: string): (Entry & { rank: number })[] {
  return entries
    .flatMap((entry) => {
      const rank = rankOf(entry, text);
      return rank === undefined ? [] : { ...entry, rank };
    })
    .sort((a, b) => a.rank - b.rank);
}
