import {annualTriangle, type Line} from "../components/triangles/triangle.ts";

function line(name: string, premium: number[], paid: number[][]): Line {
  return {name, unit: 1000, currency: "USD", premium, paid: annualTriangle(paid, 1988)};
}

/**
 * Insurer group 353 at 31 December 1997, net of reinsurance, in thousands of dollars. From the CAS Loss Reserve
 * Database, compiled by Glenn Meyers and Peng Shi from NAIC Schedule P filings.
 */
export const exampleLines: readonly Line[] = [
  line(
    "Commercial auto",
    [5812, 4908, 5454, 5165, 5214, 5230, 4992, 5466, 5226, 4962],
    [
      [952, 1529, 2813, 3647, 3724, 3832, 3899, 3907, 3911, 3912],
      [849, 1564, 2202, 2432, 2468, 2487, 2513, 2526, 2531],
      [983, 2211, 2830, 3832, 4039, 4065, 4102, 4155],
      [1657, 2685, 3169, 3600, 3900, 4320, 4332],
      [932, 1940, 2626, 3332, 3368, 3491],
      [1162, 2402, 2799, 2996, 3034],
      [1478, 2980, 3945, 4714],
      [1240, 2080, 2607],
      [1326, 2412],
      [1413]
    ]
  ),
  line(
    "Personal auto",
    [13996, 13501, 15642, 16128, 15357, 19310, 15952, 13714, 15746, 15715],
    [
      [4339, 9617, 11584, 12001, 12640, 12966, 13058, 13080, 13182, 13183],
      [4445, 9090, 11125, 11815, 12027, 12078, 12626, 12626, 12627],
      [6123, 10564, 12290, 13579, 14063, 14412, 14488, 14497],
      [5464, 9537, 11481, 12335, 12699, 12721, 12725],
      [5113, 8527, 10344, 11381, 11742, 12036],
      [6540, 11810, 14533, 14998, 15890],
      [5781, 9519, 10929, 11356],
      [4356, 6779, 8199],
      [5250, 8967],
      [5743]
    ]
  )
];
