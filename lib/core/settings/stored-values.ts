import type { Reader, Transaction } from "../database/database";

export async function readStoredValue(db: Reader, key: string): Promise<string | undefined> {
  return (await db.setting.findUnique({ where: { key } }))?.value;
}

export async function storeValue(tx: Transaction, key: string, value: string): Promise<void> {
  await tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

export async function deleteStoredValue(tx: Transaction, key: string): Promise<void> {
  await tx.setting.delete({ where: { key } });
}
