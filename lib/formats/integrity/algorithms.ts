/** By the names that the registry and the command use. */
export const algorithms = {
  "SHA-256": { name: "sha256", bytes: 32 },
  MD5: { name: "md5", bytes: 16 },
} as const;

export type Algorithm = keyof typeof algorithms;

/** Also finds `sha256` and `md5`. */
export function findAlgorithm(text: string): Algorithm | undefined {
  const name = text.toLowerCase().replace("-", "");
  return (Object.keys(algorithms) as Algorithm[]).find((each) => algorithms[each].name === name);
}
