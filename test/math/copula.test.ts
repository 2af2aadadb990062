import {range} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {matchRanks} from "../../components/math/copula.ts";

test("each score gets the index of the value of its rank, and ties keep their order", () => {
  const byRank = (list) => range(list.length).sort((a, b) => list[a] - list[b]);
  const pairs = fc.array(fc.tuple(fc.constantFrom(-1.5, -0, 0, 2, 7), fc.integer({min: -3, max: 3})));
  fc.assert(
    fc.property(pairs, (drawn) => {
      const [values, scores] = [0, 1].map((side) => drawn.map((pair) => pair[side]));
      const order = matchRanks(values, scores);
      expect(byRank(scores).map((index) => order[index])).toEqual(byRank(values));
    })
  );
});
