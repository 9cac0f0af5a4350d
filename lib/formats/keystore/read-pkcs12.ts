import { type Element, readElement, readEmbedded } from "../asn1/read";
import { tags } from "../asn1/tags";
import { sha1 } from "../encryption/digests";
import { decryptAs, type Encrypted, isModern, schemeOf } from "../encryption/encrypted";
import { requireAffordable } from "../encryption/scheme";
import { damaged, passwordFault, unsupported } from "../faults";
import { publicKeyOf, readPrivateKey } from "../keys/private-key";
import { requireWithin } from "../limits";
import type { Warning } from "../views";
import { contentTypes } from "../x509/pkcs7";
import { isLocked, type Keystore } from "./entry";
import { groupBags } from "./group-bags";
import { readBags } from "./pkcs12-bags";
import { readMac } from "./pkcs12-mac";

function readContentInfo(info: Element): Buffer | Encrypted {
  const type = info.at(0).oid();
  if (type === contentTypes.data) return info.at(1).at(0).octets();
  if (type !== contentTypes.encryptedData)
    throw unsupported("PKCS#12 files that are protected by a public key");
  const content = info.at(1).at(0).at(1);
  return { algorithm: content.at(1).raw, data: content.at(2).octets() };
}

function readSafeContents(plain: Buffer): Element {
  const contents = readEmbedded(plain).expect(tags.sequence);
  for (const bag of contents.children) bag.at(0).oid();
  return contents;
}

/** RFC 7292. Keys stay locked, so listing a file costs only its MAC and its certificates. */
export function readPkcs12(bytes: Buffer, given: string | undefined): Keystore {
  const password = given ?? "";
  const pfx = readElement(bytes);
  const authenticated = readContentInfo(pfx.at(1));
  if (!Buffer.isBuffer(authenticated)) throw damaged("its outer layer is not plain data");
  const mac = pfx.children[2] && readMac(pfx.at(2));
  const parts = readEmbedded(authenticated).children.map(readContentInfo);
  const encrypted = parts.flatMap((part) => (Buffer.isBuffer(part) ? [] : part));
  const work = [...(mac ? [mac] : []), ...encrypted.map(schemeOf)];
  requireAffordable(work);
  if (mac && !mac.matches(password, authenticated)) throw passwordFault(given);

  const bags = parts.flatMap((part) => {
    if (Buffer.isBuffer(part)) return readBags(readSafeContents(part));
    const contents = decryptAs(schemeOf(part), part.data, password, readSafeContents);
    if (contents) return readBags(contents);
    throw mac ? unsupported("PKCS#12 files whose certificates have a second password") : passwordFault(given);
  });
  requireWithin("bags in a PKCS#12 file", bags.length);
  const lockedKeys = bags.flatMap((bag) => ("key" in bag && isLocked(bag.key) ? bag.key : []));
  requireAffordable([...work, ...lockedKeys.map(schemeOf)]);

  let unnamed = 0;
  const entries = groupBags(bags, {
    publicKeyOf({ key }) {
      const open = isLocked(key) ? decryptAs(schemeOf(key), key.data, password, readPrivateKey) : key;
      return open && publicKeyOf(open);
    },
    nameFor: () => String(++unnamed),
  });

  const warnings: Warning[] = [];
  if (!mac)
    warnings.push({
      code: "integrity_unchecked",
      message: "The file has no MAC, so its integrity is unchecked.",
    });
  const skipped = bags.filter(({ type }) => type === "other").length;
  if (skipped > 0) {
    const message = `Items that are neither keys nor certificates, such as CRLs, were left out: ${skipped}.`;
    warnings.push({ code: "items_skipped", message });
  }
  const isLegacy = mac?.digest === sha1 && ![...encrypted, ...lockedKeys].some(isModern);
  return { format: isLegacy ? "pkcs12-legacy" : "pkcs12", entries, warnings };
}
