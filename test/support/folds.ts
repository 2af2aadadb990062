import {settled} from "./browser.ts";

/** Opens every fold of a page that has any, as its reader would. */
export async function unfold(page) {
  const control = page.getByRole("button", {name: "Unfold everything"});
  if ((await control.count()) > 0) await control.click();
  await settled(page);
  return page;
}

/** The chosen text of each select that is in sight and cannot show all of it. */
export function clippedChoices(page) {
  return page.locator("main select:visible").evaluateAll((selects) => {
    const ruler = document.createElement("canvas").getContext("2d");
    const isClipped = (select) => {
      const {font, fontSize, paddingLeft, paddingRight} = getComputedStyle(select);
      const room = select.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
      ruler.font = font;
      const lines = Math.ceil((ruler.measureText(select.selectedOptions[0]?.text ?? "").width - 1) / room);
      return lines * Number.parseFloat(fontSize) > select.clientHeight;
    };
    return selects.filter(isClipped).map((select) => select.selectedOptions[0].text);
  });
}
