/** What the login policy knows of a service. Lists of them are in their configured order. */
export interface PolicyService {
  id: string;
  ordering: number;
  required: boolean;
  disabled: boolean;
  secondFactor: boolean;
  secondFactorServiceId: string | null;
}

export type Verdict<Service> =
  | { status: "continue"; next: Service[] }
  /** `steps` is the whole path. The roles are those of its steps that are not second factors. */
  | { status: "passed"; steps: Service[] };

/** Where a login stands after the services in `passed`. */
export function judgeLogin<Service extends PolicyService>(
  services: Service[],
  passed: string[],
): Verdict<Service> {
  const candidates = services.filter((service) => !service.disabled && !service.secondFactor);
  const required = candidates.filter((service) => service.required);
  const chosen = required.length > 0 ? required : candidates.filter((service) => service.id === passed[0]);
  if (chosen.length === 0) return { status: "continue", next: candidates };

  const secondFactorOf = (first: Service): Service[] =>
    services.filter((service) => service.id === first.secondFactorServiceId);
  const steps = [...new Set(chosen.flatMap((service) => [service, ...secondFactorOf(service)]))];
  const missing = steps.find((service) => !passed.includes(service.id));
  return missing ? { status: "continue", next: [missing] } : { status: "passed", steps };
}

/** The services that may come next; none once the login is complete. */
export function nextSteps<Service extends PolicyService>(services: Service[], passed: string[]): Service[] {
  const verdict = judgeLogin(services, passed);
  return verdict.status === "continue" ? verdict.next : [];
}

export function firstSteps<Service extends PolicyService>(services: Service[]): Service[] {
  return nextSteps(services, []);
}

/** Whether an earlier login, through these services, would be complete today. */
export function wouldPass(services: PolicyService[], passed: string[]): boolean {
  return loginPaths(services).some((path) => path.every(({ id }) => passed.includes(id)));
}

/** Every sequence of services that completes a login. */
export function loginPaths<Service extends PolicyService>(
  services: Service[],
  passed: string[] = [],
): Service[][] {
  const verdict = judgeLogin(services, passed);
  if (verdict.status === "passed") return [verdict.steps];
  return verdict.next.flatMap((service) => loginPaths(services, [...passed, service.id]));
}
