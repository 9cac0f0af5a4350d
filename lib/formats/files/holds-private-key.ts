import { oid } from "../asn1/write";
import { unlessDamaged } from "../faults";
import { javaFormatOf, readJavaStore } from "../keystore/jks";
import { bagOids } from "../keystore/pkcs12-bags";
import { decodeText } from "../text/decode-text";
import { detectFile } from "./detect-file";

const keyBags = [bagOids.key, bagOids.shroudedKey].map((each) => oid(each));

/** As far as that shows without a password. Programs leave a PKCS#12 file's key bags outside its encrypted part. */
export function holdsPrivateKey(bytes: Buffer): boolean {
  if (/PRIVATE KEY( BLOCK)?-----|^PuTTY-User-Key-File/.test(decodeText(bytes))) return true;
  const javaFormat = javaFormatOf(bytes);
  // A Java store opens without its password only if it holds nothing but certificates.
  if (javaFormat) return unlessDamaged(() => readJavaStore(bytes, javaFormat, undefined)) === undefined;
  const file = unlessDamaged(() => detectFile(bytes));
  if (file?.format === "items") return file.items.some(({ kind }) => kind === "key");
  return keyBags.some((bag) => (file?.bytes ?? bytes).includes(bag));
}
