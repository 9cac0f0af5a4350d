import { isIP } from "node:net";
import { fieldError } from "@/lib/core/errors";
import { type Element, readEmbedded } from "../asn1/read";
import { wrapping } from "../asn1/tags";
import * as der from "../asn1/write";
import { unlessDamaged } from "../faults";
import { isEmptyName, valuesOf } from "../names/name";
import { type Extended, type Extension, extensionOids } from "./extensions";
import { generalNameTags as kinds, parseGeneralName } from "./general-names";
import type { Identity } from "./identity";
import { isWithin, parseSubtrees, touches } from "./subtrees";

export type NameConstraints<Subtree> = Record<"permitted" | "excluded", Subtree[]>;

function subtreeList(number: number, field: string, texts: string[]): Buffer | false {
  const subtrees = parseSubtrees(field, texts);
  // RFC 5280 gives a leading dot no meaning in a host name, and programs differ on it.
  if (subtrees.some(({ tag, content }) => tag === kinds.dns && content.toString().startsWith(".")))
    throw fieldError(field, "Give the domain alone, such as example.org. It covers every name below it.");
  return subtrees.length > 0 && der.wrapped(number, ...subtrees.map(({ raw }) => der.sequence(raw)));
}

/** None for empty lists. */
export function nameConstraintsExtensions({ permitted, excluded }: NameConstraints<string>): Extension[] {
  if (permitted.length + excluded.length === 0) return [];
  const value = der.sequence(
    subtreeList(0, "permittedNames", permitted),
    subtreeList(1, "excludedNames", excluded),
  );
  return [{ oid: extensionOids.nameConstraints, critical: true, value }];
}

/** A damaged extension throws, and so can never pass for an absent one. */
function strictly({ extensions }: Extended, oid: string): Element | undefined {
  const extension = extensions.find((each) => each.oid === oid);
  return extension && readEmbedded(extension.value);
}

function nameConstraintsOf(authority: Extended): NameConstraints<Element> {
  const value = strictly(authority, extensionOids.nameConstraints);
  const list = (number: number): Element[] =>
    value?.find(wrapping(number))?.children.map((subtree) => subtree.at(0)) ?? [];
  return { permitted: list(0), excluded: list(1) };
}

/** The alternative names, and what programs also take for one: a host name or mail address in the subject. */
export function claimedNames(holder: Identity): Element[] {
  const inSubject = [
    ...valuesOf(holder.subject, "CN")
      .filter((text) => text.includes(".") || isIP(text))
      .map((text) => `${isIP(text) ? "ip" : "dns"}:${text}`),
    ...valuesOf(holder.subject, "emailAddress").map((text) => `email:${text}`),
  ];
  return [
    ...(strictly(holder, extensionOids.subjectAlternativeName)?.children ?? []),
    ...inSubject.flatMap((text) => unlessDamaged(() => readEmbedded(parseGeneralName(text))) ?? []),
  ];
}

/** The first of a holder's names that an authority may not certify. A kind of name that it does not list is free. */
export function forbiddenName(holder: Identity, authority: Extended): Element | undefined {
  const { permitted, excluded } = nameConstraintsOf(authority);
  if (permitted.length + excluded.length === 0) return undefined;
  const subject = isEmptyName(holder.subject) ? [] : [readEmbedded(der.wrapped(4, holder.subject))];
  return [...claimedNames(holder), ...subject].find((name) => {
    const ofKind = permitted.filter(({ tag }) => tag === name.tag);
    const isPermitted = ofKind.length === 0 || ofKind.some((subtree) => isWithin(name, subtree));
    return !isPermitted || excluded.some((subtree) => touches(name, subtree));
  });
}
