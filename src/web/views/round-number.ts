import type { Job } from "../api/types.ts";
import { recall, remember } from "../storage.ts";

/**
 * Which round a job waits on, from 1. The service does not count rounds, so this browser notes after how many samples
 * each ends. It has no number for a round if it has missed the one before.
 */
export function roundNumber({ id, resumedFrom }: Job, before: number, samples: number): number | undefined {
  const item = (job: string | undefined): string => `heterocheb-rounds-${job}`;
  const noted = recall("localStorage", item(id)) ?? recall("localStorage", item(resumedFrom)) ?? "0";
  const ends = noted.split(",").map(Number);
  const number = ends.indexOf(before) + 1;
  if (number === 0) return undefined;
  remember("localStorage", item(id), [...ends.slice(0, number), before + samples].join());
  return number;
}
