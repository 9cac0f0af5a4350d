import { readElement } from "@/lib/formats/asn1/read";
import * as der from "@/lib/formats/asn1/write";

/** Mulberry32: `below(n)` and `pick(list)`, the same for the same seed. */
export function seededDice(seed) {
  let state = seed;
  function below(limit) {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }
  return { below, pick: (list) => list[below(list.length)] };
}

const oddBytes = [
  "",
  "00",
  "01",
  "7f",
  "80",
  "ff",
  "ffff",
  "7fffffff",
  "ffffffff",
  "00ffffffffffffffff",
  "3080",
  "d800",
].map((hex) => Buffer.from(hex, "hex"));
const oddWords = [
  ...`\\ " ' \${ } $ ( ) [ ] , + = # % * . .. : :: / ; & @ - 0 1e999 -1 99999999999 \\u0000 \\ud800 \\00 __proto__ constructor`.split(
    " ",
  ),
  ...["\0", "\n", "\r", " ", "\u2028", "İ", "鍵", "😀", "xn--", "99991231235959-2359", "00000101000000+2359"],
];
const oddValues = [null, true, -1, 0.5, 1e308, "", " ", [], [null], [[]], {}, { toString: 1 }, ...oddWords];

export function mutateBytes(dice, bytes, other) {
  const at = dice.below(bytes.length + 1);
  const end = Math.min(bytes.length, at + dice.pick([0, 1, 1, 2, 4, dice.below(40)]));
  const from = dice.below(other.length);
  const insert = dice.pick([
    () => Buffer.of(dice.below(256)),
    () => Buffer.of(bytes[at] ^ (1 << dice.below(8))),
    () => dice.pick(oddBytes),
    () => Buffer.from(dice.pick(oddWords)),
    () => Buffer.from(dice.pick(oddWords).repeat(dice.pick([2, 2, 2, 40, 3000]))),
    () => Buffer.concat(Array(dice.pick([2, 2, 2, 40, 1000])).fill(bytes.subarray(at, end))),
    () => other.subarray(from, from + dice.below(40)),
  ])();
  // Half of the time the length stays, so that what follows keeps its place.
  return Buffer.concat([
    bytes.subarray(0, at),
    insert,
    bytes.subarray(dice.below(2) ? end : at + insert.length),
  ]);
}

/** The parts of an element, also those that an OCTET STRING carries, or nothing. */
function partsOf(element) {
  try {
    if (element.tag & 0x20) return element.children;
    const inner = element.tag === 4 && readElement(element.content);
    return inner && inner.raw.length === element.content.length ? [inner] : [];
  } catch {
    return [];
  }
}

const everyPart = (element, depth = 0) => [
  element,
  ...(depth < 24 ? partsOf(element).flatMap((part) => everyPart(part, depth + 1)) : []),
];

/** Changes one element and mends the lengths around it, which a changed byte would merely break. */
export function mutateDer(dice, bytes, other) {
  let [root, donor] = [];
  try {
    [root, donor] = [readElement(bytes), readElement(other)];
  } catch {
    return mutateBytes(dice, bytes, other);
  }
  const chosen = dice.pick(everyPart(root));
  const changed = dice.pick([
    () => Buffer.alloc(0),
    () => Buffer.concat([chosen.raw, chosen.raw]),
    () => dice.pick(everyPart(donor)).raw,
    () =>
      der.element(
        dice.pick([1, 2, 3, 4, 5, 6, 12, 19, 22, 23, 24, 28, 30, 0x30, 0x31, 0x80, 0x87, 0xa0, 0xa4]),
        chosen.content,
      ),
    () => der.element(chosen.tag, dice.pick(oddBytes)),
    () => der.element(chosen.tag, Buffer.from(dice.pick(oddWords))),
    () => der.element(chosen.tag, mutateBytes(dice, chosen.content, other)),
  ])();
  const start = chosen.raw.byteOffset;
  const rebuild = (element) => {
    if (element.raw.byteOffset === start) return changed;
    const isAround = element.raw.byteOffset < start && start < element.raw.byteOffset + element.raw.length;
    return isAround ? der.element(element.tag, Buffer.concat(partsOf(element).map(rebuild))) : element.raw;
  };
  return rebuild(root);
}

const everySlot = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === "object" ? everySlot(value) : []),
  ]);

export function mutateJson(dice, bytes, other) {
  let [top, donor] = [];
  try {
    [top, donor] = [[JSON.parse(bytes)], [JSON.parse(other)]];
  } catch {
    return mutateBytes(dice, bytes, other);
  }
  const [[holder, key], [giver, name]] = [dice.pick(everySlot(top)), dice.pick(everySlot(donor))];
  const put = (at, value) =>
    Object.defineProperty(holder, at, { value, enumerable: true, configurable: true });
  dice.pick([
    () => delete holder[key],
    () => put(key, dice.pick(oddValues)),
    () => put(key, giver[name]),
    () => put(name, giver[name]),
    () => put(dice.pick(oddWords), holder[key]),
    () =>
      put(
        key,
        mutateBytes(dice, Buffer.from(String(JSON.stringify(holder[key])).slice(1, -1)), other).toString(),
      ),
  ])();
  return Buffer.from(JSON.stringify(top[0]) ?? "");
}
