export const exitCodes = { done: 0, wrongArguments: 1, failed: 2, badAnswer: 3 } as const;
