import {taxRate} from "../../margins/pricing.ts";
import {percentageLoad, rateCut} from "../../margins/rules-of-thumb.ts";
import {referenceAmount} from "../../margins/simulated.ts";
import {transforms} from "../../margins/transforms/layers.ts";
import {defaultSettings} from "../../settings.ts";
import type {Exhibit} from "../exhibit.ts";
import {conversionTable} from "./conversion.ts";
import {deficitExampleParameters, deficitExampleTable} from "./deficit.ts";
import {layerBounds, layerLoadsTable} from "./layers.ts";
import {investorParameters, liabilityParameters, typedBasis} from "./liability.ts";
import {singlePeriodTable} from "./return-on-capital.ts";

/** The exhibits that hold the white paper's printed figures, at its inputs. */
export function whitePaperAsPrinted(): Exhibit[] {
  const discounted = typedBasis(defaultSettings(liabilityParameters));
  const layers = {
    ...defaultSettings(transforms.map(({parameter}) => parameter)),
    ...defaultSettings([layerBounds, referenceAmount])
  };
  return [
    singlePeriodTable(discounted, defaultSettings([...investorParameters, taxRate])),
    deficitExampleTable(defaultSettings(deficitExampleParameters)),
    layerLoadsTable(discounted, layers),
    conversionTable(discounted.curve, defaultSettings([rateCut, percentageLoad]))
  ];
}
