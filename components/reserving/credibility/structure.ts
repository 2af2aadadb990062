/** The constants of the model that no triangle changes. docs/credibility.md says where each enters, and how it was chosen. */
export const STRUCTURE = {
  /** κ in the softened logarithm, which lets a cell be zero. */
  softness: 0.5,
  /** An origin's own variances go as its premium to minus this power. */
  sizePower: 0.8,
  /** The share still to pay falls by no more than this ratio from one age to the next. */
  slowestDecay: 0.45,
  /** Correlations from one age, origin or calendar year to the next. */
  timingPersistence: 0.5,
  casePersistence: 0.6,
  originPersistence: 0.8,
  inflationPersistence: 0.9,
  patternPersistence: 0.7,
  /** Standard deviations of the terms that one triangle says little about. */
  patternSpread: 0.5,
  speedTrend: 0.018,
  adequacy: 0.06,
  inflation: 0.05,
  /** The share of the unpaid amount by which incurred claims are expected to grow, before the triangle is seen. */
  drift: 0.12,
  /** With paid alone, the share of the triangle's own pattern on which the prior is centred. */
  paidPattern: 0,
  /** No model is the truth, so outcomes stray further than it says. Bad news runs further than good, and some futures are rougher. */
  width: 1.05,
  skew: 0.25,
  volatility: 0.25
};

export type Structure = Readonly<typeof STRUCTURE>;

/** The constants that act on the forecast alone, and not on the likelihood. */
export type Stretch = Pick<Structure, "width" | "skew" | "volatility">;
