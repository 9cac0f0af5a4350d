import type { Context } from "@/lib/core/context";
import type { Transaction } from "@/lib/core/database/database";
import { fieldError } from "@/lib/core/errors";
import { requireFreeName } from "@/lib/core/free-name";
import { newId } from "@/lib/core/ids";
import { nameKey, searchText } from "@/lib/core/text";
import { sha256 } from "@/lib/formats/fingerprint";
import type { PrivateKey } from "@/lib/formats/keys/private-key";
import { formatName, type Name } from "@/lib/formats/names/name";
import { storable } from "@/lib/formats/text/storable";
import { type Certificate, certificatesToPem } from "@/lib/formats/x509/certificate";
import { isIssuedBy } from "@/lib/formats/x509/chain";
import { insertCertificates } from "@/lib/pki/inventory";
import { type Authority, chainOf, placeOfAuthorityKey } from "./load-authority";

const DEFAULT_CRL_DAYS = 7;

interface NewRow {
  name: string;
  key: PrivateKey;
  spki: Buffer;
  subject: Name;
  request?: string;
  keyCopiedAt?: Date;
}

/** Without a certificate, which `storeChain` adds. */
export async function insertAuthority(tx: Transaction, ctx: Context, fields: NewRow): Promise<Authority> {
  const { name, key, spki, subject, request, keyCopiedAt } = fields;
  await requireFreeName(tx.authority, "an authority", name);
  const [id, keySha256] = [newId(), sha256(spki)];
  const twin = await tx.authority.findUnique({ where: { keySha256 } });
  if (twin) throw fieldError("file", `This is the key of the authority "${twin.name}".`, "name_taken");
  return tx.authority.create({
    data: {
      id,
      name,
      nameKey: nameKey(name),
      chain: "",
      request,
      keySha256,
      sealedKey: ctx.sealer.seal(placeOfAuthorityKey(id), key),
      keyCopiedAt,
      crlDays: DEFAULT_CRL_DAYS,
      revision: 0,
      acme: "{}",
      createdAt: ctx.clock.now(),
      search: searchText(name, storable(formatName(subject))),
    },
  });
}

function signed(parent: Certificate | undefined, child: Certificate | undefined): boolean {
  return (
    parent !== undefined &&
    child !== undefined &&
    !parent.spki.equals(child.spki) &&
    isIssuedBy(child, parent)
  );
}

/**
 * Gives an authority its certificate, and finds its place in the tree by signatures: below its issuer, and above
 * whatever it has signed. `above` holds the authorities that led here, since two CAs can have signed each other.
 */
export async function storeChain(
  tx: Transaction,
  { id }: Pick<Authority, "id">,
  [own, ...issuers]: [Certificate, ...Certificate[]],
  above: string[] = [],
): Promise<void> {
  const others = await tx.authority.findMany({ where: { id: { not: id } } });
  const holdsOwnKey = (row: Authority): boolean => chainOf(row).some(({ spki }) => spki.equals(own.spki));
  const parent = others.find((row) => !holdsOwnKey(row) && signed(chainOf(row)[0], own));
  await insertCertificates(tx, [own]);
  await tx.authority.update({
    where: { id },
    data: {
      parentId: parent?.id ?? null,
      sha256: own.sha256,
      chain: certificatesToPem([own, ...(parent ? chainOf(parent) : issuers)]),
      request: null,
    },
  });
  for (const row of others.filter((other) => other !== parent && !above.includes(other.id))) {
    const [child] = chainOf(row);
    if (child && signed(own, child)) await storeChain(tx, row, [child], [...above, id]);
  }
}
