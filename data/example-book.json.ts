import {luskPage} from "reserve-margins/notebook";
import bytes from "./examples/long-term-book.csv";

const {rows} = await luskPage.readBook({name: "long-term-book.csv", bytes});
process.stdout.write(JSON.stringify(rows));
