// Pages have `html` implicitly. Write-ups started by release 0.1 import it from here.
export {html} from "htl";
