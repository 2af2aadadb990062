/** What is sampled: the log of a standard deviation, or the power with which one falls as claims are paid. */
export const VARIANCES = {
  news: "News of the ultimate, log σ",
  newsPower: "News, power of the unpaid share",
  timing: "Timing of payments, log σ",
  timingPower: "Timing, power of the development to come",
  lossRatio: "An origin's own loss ratio, log σ",
  cycle: "Loss ratio shared with neighbours, log σ",
  speed: "Settlement speed by calendar year, log σ",
  caseNoise: "Noise in case reserves, log σ",
  casePower: "Case noise, power of the case share",
  reporting: "Reporting speed by origin, log σ",
  development: "Mean incurred development, log σ"
} as const;

export type VarianceName = keyof typeof VARIANCES;

export const VARIANCE_NAMES = Object.keys(VARIANCES) as VarianceName[];

/** Each one's place in θ. With paid alone, θ stops before `caseNoise`. */
export const AT = Object.fromEntries(VARIANCE_NAMES.map((name, index) => [name, index])) as Record<
  VarianceName,
  number
>;

export function varianceCount(hasIncurred: boolean): number {
  return hasIncurred ? VARIANCE_NAMES.length : AT.caseNoise;
}

export function isPower(name: VarianceName): boolean {
  return name.endsWith("Power");
}
