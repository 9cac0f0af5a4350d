import type { Transaction } from "@/lib/core/database/database";

/**
 * For a restored backup. RFC 5280 §5.2.3: CRL numbers only rise, and a client may ignore a CRL whose number it has passed.
 * The lost portal cannot have signed more than one a millisecond.
 */
export async function skipLostCrlNumbers(tx: Transaction, now: Date, madeAt: Date): Promise<void> {
  const lost = BigInt(Math.max(now.getTime() - madeAt.getTime(), 0));
  const where = { authority: { sealedKey: { not: null } } };
  for (const { authorityId, number } of await tx.authorityCrl.findMany({ where, omit: { der: true } })) {
    const select = { authorityId: true };
    await tx.authorityCrl.update({
      where: { authorityId },
      data: { number: String(BigInt(number) + lost) },
      select,
    });
    await tx.authority.update({ where: { id: authorityId }, data: { revision: { increment: 1 } } });
  }
}
