import { type Clock, MINUTE, SECOND } from "@/lib/core/clock";
import { networkOf } from "@/lib/core/networks";

/** How many requests one network address may make in each window. */
const rates = {
  public: { most: 300, window: MINUTE },
  // One busy server may ask about each of its clients.
  pki: { most: 12_000, window: MINUTE },
  applications: { most: 12_000, window: MINUTE },
  acme: { most: 600, window: MINUTE },
  acmeAccounts: { most: 100, window: 60 * MINUTE },
  login: { most: 60, window: MINUTE },
  registration: { most: 30, window: 10 * MINUTE },
} as const;

export type RateName = keyof typeof rates;

const MOST_TRACKED = 50_000;

/** Counts a request. Returns the seconds to wait if it is over the limit, and otherwise 0. */
export type RateLimiter = (rate: RateName, address: string) => number;

export function createRateLimiter(clock: Clock): RateLimiter {
  const windows = new Map<string, { count: number; endsAt: number }>();
  return (rate, address) => {
    const key = `${rate} ${networkOf(address)}`;
    const now = clock.now().getTime();
    let window = windows.get(key);
    if (!window || window.endsAt <= now) {
      window = { count: 0, endsAt: now + rates[rate].window };
      // A map keeps the order of insertion, so its first window is the oldest.
      windows.delete(key);
      if (windows.size >= MOST_TRACKED) windows.delete(windows.keys().next().value ?? "");
      windows.set(key, window);
    }
    return ++window.count > rates[rate].most ? Math.ceil((window.endsAt - now) / SECOND) : 0;
  };
}
