/** RFC 5280 §5.3.1 */
export const reasonCodes = {
  unspecified: 0,
  keyCompromise: 1,
  cACompromise: 2,
  affiliationChanged: 3,
  superseded: 4,
  cessationOfOperation: 5,
  certificateHold: 6,
  removeFromCRL: 8,
  privilegeWithdrawn: 9,
  aACompromise: 10,
} as const;

export type Reason = keyof typeof reasonCodes;

export function reasonNamed(code: number): Reason | undefined {
  return (Object.keys(reasonCodes) as Reason[]).find((name) => reasonCodes[name] === code);
}
