import { domainOf } from "@/lib/notifications";

export function localPartOf(address: string): string {
  return address.slice(0, address.indexOf("@"));
}

/** Two addresses count as one mailbox if their keys are equal: neither case nor a domain's Unicode form counts. */
export function addressKey(address: string): string {
  return `${localPartOf(address).toLowerCase()}@${domainOf(address)}`;
}
