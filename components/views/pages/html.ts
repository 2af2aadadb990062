// Framework's own `html` is a download, so a page that wants one imports this.
export {html} from "htl";
