// Every word that the readers know, for every layout. An entry is a list of patterns, a language a line, in the order
// English, French, German, Spanish, Italian, Portuguese, Dutch. A pattern is matched against whole lower-case words
// with no accents, and `~` stands for the rest of a word.

const PERIOD = "(?:year|yr|quarter|qtr|half|month|mth|yyyymm|yrmo|period|date|dt)";

export const VOCABULARY = {
  // What the figures are.
  paid: [
    "(?:cum|net|gross|total)?paid~|payments?|pmts?",
    "payee?s?|paiements?|reglements?|reglee?s?",
    "~zahlung~|~bezahlt~|gezahlt~",
    "pagad[oa]s?|pagos?",
    "pagat[oiae]|pagament[oi]|liquidato",
    "pagas?|pagamentos",
    "(?:uit)?betaald~|~betaling~|uitkering~"
  ],
  incurred: [
    "(?:cum|net|gross|total)?incur~|(?<!as )reported(?! (?:at|on|to|by)\\b)|incd|rptd",
    "charges?(?! off| for)|encourue?s?|cout (?:total )?des sinistres",
    "(?:schaden)?aufwand~|(?:schaden)?aufwendungen|gemeldet~",
    "incurrid[oa]s?|siniestralidad",
    "oner[ei]|costo (?:dei )?sinistri|denunciato",
    "incorrid[oa]s?|avisados|custos? (?:com|de|dos) sinistros",
    "(?:geboekte )?schadelast~|gemelde?"
  ],
  /** These mean incurred only where nothing else is said: "Inc" is also a company, an increment and "including". */
  incurredShort: ["inc|incr?d|rep|rpt|rept"],
  /** "PD" is also property damage. */
  paidShort: ["pd"],
  /** These mean a payment only as the type of a transaction. */
  paidType: ["pay|pymt|indemnity|settlement|che(?:ck|que)"],
  case: [
    "outstandings?|outst|os|o s|oslr|ocr|osc|rbns|case (?:reserves?|estimates?|res|os)|(?<!base |best |worst |test |use )case$|(?<=plus )case|(?:reported )?but not settled",
    "psap|(?:provisions? )?dossier (?:par |a )?dossier|provisions? dossiers?|suspens",
    "einzel(?:schaden|fall)?(?:reserve|ruckstellung)~",
    "pendientes?",
    "riservat[oi]",
    "pendentes?|psl|a liquidar",
    "dossier(?:reserve|voorziening)~|openstaand~"
  ],
  reserves: [
    "reserves?|res(?= chg| change| mvt|$)|unpaid|provisions?|liabilities",
    "provisionnement",
    "~ruckstellung~|~reserven?(?:(?:ver)?anderung~|bewegung~)?",
    "reservas?|provisiones",
    "riserv[ae]",
    "provis(?:ao|oes)",
    "~voorziening~"
  ],
  ibnr: ["ibne?r|bulk|but not (?:yet )?reported|best estimate", "tardifs", "spatschaden~"],
  ultimate: [
    "ultimates?|ult|estimates? of (?:\\w+ ){0,3}(?:claims?|loss(?:es)?)|(?:re ?)?estimated (?:\\w+ ){0,2}(?:claims|loss(?:es)?)|(?:claims?|loss) estimates?|re ?estimated",
    "ultimes?|estimation d~",
    "endschaden~|schatzung der|neu geschatzt~",
    "(?:coste?|costo) (?:ultimo|final)|estimacion de~",
    "stima de~",
    "custo final|estimativa d~",
    "uiteindelijke?|schatting (?:van|cumul~)"
  ],
  premium: [
    "prem(?:iums?|s)?|(?:net|gross)?earned(?:prem~)?|[gn]?ep|[gn]wp|[gn]pe",
    "primes?|cotisations?",
    "~pramien?|~beitrage?",
    "primas?",
    "premi|premio",
    "premios",
    "premies?"
  ],
  earned: [
    "earned~|[gn]?ep|[gn]pe",
    "acquises?",
    "verdient~",
    "devengadas?|imputadas?",
    "competenza",
    "ganhos?|adquiridos?",
    "verdiende?"
  ],
  notPremium: ["unearned|ratios?|rate|non acquises|unverdient~|onverdiend~"],
  counts: [
    "counts?|cnt|(?:numbers?|nos?|num|nbr|nr) (?:of )?(?!months|years|quarters|[0-9])(?:\\w+ )?(?:claims?|loss(?:es)?|polic~|paid|reported|closed|open|settled)|numbers? of(?! months| years| quarters)|(?:claims?|reported|paid|closed|settled) (?:numbers|nos)|^numbers|(?<!on )(?:closed|open|reopened|settled|notified|nil|finali[sz]ed) claims|claims (?:closed|open|settled|notified|finali[sz]ed)|closed with~|cw[o]?p|frequency|^(?:earned )?exposures?$|^policies$",
    "nombres?|nbre?|nb",
    "~anzahl~|stuckzahl~|schadenzahl(?:en)?",
    "numeros? d~|num de|cantidad|frecuencia",
    "numero sinistri|n sinistri",
    "quantidades?|qtde?",
    "aantal~"
  ],
  averages: [
    "severit(?:y|ies)|sev|(?:averages?|avg|ave|mean)(?! (?:exchange|fx|rates?))|per claim|acpc",
    "moyen(?:ne)?s?",
    "~durchschnitt~",
    "medios?|promedios?",
    "medi",
    "custo medio",
    "gemiddeld~"
  ],
  lossRatio: [
    "loss ratios?|claims? ratios?|u?lrs?|(?:percent(?:age)?|pct|share|ratio) (?:of|to) (?:\\w+ ){0,2}premiums?",
    "ratios? (?:s p|de sinistralite)|s p|sinistralite",
    "schadenquoten?",
    "(?:ratios?|indices?|tasas?) de siniestralidad",
    "rapporto sinistri",
    "sinistralidade",
    "schaderatio~"
  ],
  ratios: [
    "ratios?|factors?|ldfs?|cdfs?|atas?|age to age|link|patterns?|residuals?|percent~|paid to (?:incurred|reported)",
    "facteurs?|coefficients?|cadences?",
    "~faktor~|~quoten?",
    "factores|coeficientes?",
    "fattor[ei]|coefficient[ei]",
    "fator(?:es)?",
    "~factor(?:en)?"
  ],
  projection: [
    "project(?:ed|ions?)|completed(?! op)|forecasts?|fitted|expected|squared?|predicted|simulated|future",
    "projetee?s?|completee?s?",
    "~prognos~|projiziert~|vervollstandigt~",
    "proyectad[oa]s?|proyeccion",
    "proiettat[oi]|proiezione",
    "projetad[oa]s?|projecao",
    "geprojecteerd~|projectie"
  ],
  /** The same claims as another table, adjusted or in part. */
  variant: [
    "inflation adjusted|adjusted for inflation|inflated|deflated|indexed|trended|on level(?:l?ed)?|as if|of which|thereof",
    "dont|indexee?s?|revalorisee?s?",
    "davon|inflationsbereinigt~|indexiert~",
    "de l[oa]s cuales|indexad[oa]s?",
    "di cui|rivalutat[oi]",
    "d[oa]s quais",
    "waarvan|geindexeerde?"
  ],
  /** The name of a sheet of calculations, and not of a line. */
  workings: [
    "chain ?ladder|b?cl|bf|bornhuetter|cape cod|mack|bootstrap|methods?|calc~|analysis|workings?|results?|projections?|copy",
    "calculs?|methodes?|resultats?|copie",
    "berechnung~|kopie",
    "calculos?|metodos?|resultados?|copia",
    "calcol[oi]|risultati",
    "berekening~"
  ],
  recoveries: [
    "recover(?:y|ies)|salvage|subrogation|subro",
    "recours",
    "regress~",
    "recobros?",
    "recuperi",
    "ressarcimentos?|salvados",
    "verhaal"
  ],
  cumulative: [
    "(?<!non |not )(?:cum(?:ul~|paid~|incur~|m~)?|accumulated)|to date|itd|running total",
    "(?<!non )cumulee?s?",
    "(?<!nicht )kumul~|kum",
    "(?<!no |nao )acumulad[oa]s?"
  ],
  incremental: [
    "incr|increment~|non ?cum~|not (?:ac)?cum~|decumul~",
    "annuels non cumules",
    "inkrement~|nicht kumul~|zuwachs~",
    "no acumulad~",
    "non cumulat~",
    "nao acumulad~",
    "niet cumul~"
  ],
  /** These mean increments unless something else says cumulative. */
  inPeriod: [
    `(?:during|within|in each|for each|in the|in) (?:the |each |that )?(?:development |calendar |dev |financial )?${PERIOD}(?! ?[0-9]| end)|movements?|changes? in|transactions?|(?:annual|yearly) (?:claims? |loss )?payments`,
    "(?:au cours de|dans|pendant) (?:l|chaque) (?:annee|exercice|periode)|(?:paiements|reglements) (?:de l (?:annee|exercice)|annuels)|mouvements?|variations?",
    "im (?:jeweiligen )?(?:abwicklungs|kalender|geschafts)?jahr|~veranderung~",
    "(?:durante|en) (?:el|cada) (?:ano|ejercicio|periodo)|movimientos?|variacion~",
    "nell (?:anno|esercizio)|variazion[ei]",
    "(?:no|em cada) (?:ano|exercicio|periodo)|variac(?:ao|oes)",
    "in het (?:boek)?jaar|mutaties?"
  ],
  amount: [
    "values?|amounts?|amt|loss(?:es)?|claims?|cum|cumulative|incr|incremental|costs?",
    "montants?|valeurs?|sinistres?",
    "~betrag|betrage|werte?|schaden",
    "importes?|montos?|valor(?:es)?|siniestros?",
    "import[oi]|valor[ei]|sinistr[oi]",
    "sinistros|montantes?",
    "bedrag(?:en)?|waarde|schades?"
  ],

  plus: ["plus|incl~", "y compris", "inkl~|zzgl|zuzuglich", "mas", "piu", "mais"],
  and: ["and", "et", "und", "y", "e", "en"],

  // Whose they are.
  gross: ["gross|(?:before|pre) (?:reinsurance|ri)", "brute?s?", "brutto~", "brut[oa]s?", "lord[oiae]"],
  ceded: [
    "ceded|(?:reinsurance|ri) recover~|reinsurers? s? ?share",
    "cedee?s?",
    "zediert~|abgegeben~",
    "cedid[oa]s?",
    "cedut[oiae]",
    "gecedeerd~"
  ],
  net: ["net|(?:after|post) (?:reinsurance|ri)", "nette?s?", "netto~", "net[oa]s?", "nett[ia]", "liquid[oa]s?"],

  // What a column is.
  origin: [
    `origin(?!al)~|accident~|acc ?${PERIOD}|underwriting~|uw~|occurrence~|cohort~|(?:loss|policy|report|exposure|injury|incident|dos|notification|treaty|incurred|incurral|service|event|contract|inception) ?${PERIOD}|${PERIOD}s? of (?:loss|account|service|injury)|${PERIOD}s? in which \\w+ (?:were )?\\w+|${PERIOD} incurred|ay|aq|uy|py|yoa|dol|^dos$`,
    "survenance|souscription|date (?:du |de )?sinistre|(?:date|mois|annee) des? soins",
    "~anfall~|schaden(?:jahr|datum|tag|quartal)|zeichnungs~|ereignis~|behandlungs(?:jahr|monat|datum)",
    "ocurrencia|origen|suscripcion|(?:ano|fecha) (?:del? )?(?:siniestro|accidente)",
    "accadimento|avvenimento|generazione|sottoscrizione|data (?:del )?sinistro",
    "ocorrencia|origem|subscricao|(?:ano|data) d[eo] (?:sinistro|acidente)",
    "schade(?:jaar|datum|kwartaal)|ongevals?~|tekenjaar|behandel(?:jaar|maand|datum)"
  ],
  period: [
    `(?:fiscal )?${PERIOD}|fy|row labels`,
    "annee|exercice",
    "jahr",
    "ano|ejercicio",
    "anno|esercizio",
    "exercicio",
    "jaar"
  ],
  snapshotDate: [
    `valuation~|valued|cut ?off|eval~|as ?(?:at|of)|snapshot~|extract~|(?:val|statement|reporting|balance|closing|data) ?${PERIOD}|(?:month|quarter|year|period) end~`,
    "arrete|inventaire|situation",
    "~stichtag|bewertungs~",
    "valoracion|(?:fecha|data) de (?:corte|cierre)",
    "valutazione",
    "avaliacao|data base",
    "peildatum|waarderings~"
  ],
  calendar: [
    `calendar~|cy|cal ?${PERIOD}`,
    "calendaire|comptable",
    "kalender~|geschaftsjahr|bilanzjahr",
    "calendario|contable",
    "bilancio",
    "boekjaar"
  ],
  transactionDate: [
    `(?:transaction|trans|txn|trx|tran|payment|pay|paid|posting|posted|booking|booked|accounting|movement|process(?:ed|ing)|check|cheque|entry|gl|ledger) ?${PERIOD}|${PERIOD} (?:of )?(?:paid|payment|transaction|posted|booked)`,
    "(?:date|annee|mois) (?:de |du |d )?(?:paiement|reglement|operation|mouvement)",
    "(?:zahlungs|zahl|buchungs)(?:datum|jahr|monat|tag)",
    "(?:fecha|ano|mes|data) (?:del? |do )?(?:pago|pagamento|movimiento|movimento|transaccion)",
    "(?:anno|mese|data) (?:di )?pagamento",
    "(?:betaal|betalings|boek|boekings|transactie)(?:datum|maand)|betaaljaar"
  ],
  age: ["age|maturity|months", "mois", "alter|monate", "edad|meses", "mesi", "idade", "maanden"],
  lag: [
    "dev~|lag|delay|dy|duration",
    "deroulement|decalage",
    "abwicklung~|entwicklung~",
    "desarrollo",
    "sviluppo|antidurata|differimento",
    "desenvolvimento",
    "ontwikkel~|afwikkel~|uitloop~"
  ],
  line: [
    "^(?:lines?|lob|class|segment|portfolio|product|coverage|business|branch|company|entity|triangle|lineofbusiness)|(?:line|lob|class|segment)$",
    "^(?:branche|garantie|portefeuille)",
    "^(?:sparte|zweig)",
    "^(?:ramo|linea|cartera)"
  ],
  claim: [
    "^(?:claim|clm|loss|file|case) ?(?:id|no|nr|nbr|num|number|ref|reference|key|code|identifier)?$",
    "^(?:(?:n|no|num|numero|id|ref) (?:de |du |del |di |do )?)?(?:sinistre|dossier|siniestro|expediente|sinistro)(?: id)?$",
    "^schaden? ?(?:nummer|nr|id)$"
  ],
  underwritingDate: [
    `underwriting~|uw~|uy|yoa|inception~|(?:policy|treaty|contract) ?(?:effective |start |eff )?${PERIOD}|effective date|year of account`,
    "souscription|date d effet",
    "zeichnungs~|vertragsbeginn",
    "suscripcion|fecha de efecto",
    "sottoscrizione|decorrenza",
    "subscricao|vigencia",
    "tekenjaar|ingangsdatum"
  ],
  reportDate: [
    `(?:report|reported|rpt|notification|notified|notice) ?${PERIOD}|${PERIOD} (?:of )?(?:report|reported|notified|notification)`,
    "declaration",
    "melde(?:datum|jahr)",
    "declaracion|notificacion|aviso",
    "denuncia",
    "participacao",
    "meld(?:ings?)?datum"
  ],
  /** A claim's first or last payment dates one payment, and not all of its row's amount. */
  firstOrLast: ["first|last|latest|final", "premier|dernier", "erste~|letzte~", "primer|ultim[oa]", "laatste|eerste"],
  type: ["~typ~|kind", "nature", "(?:buchungs|bewegungs|transaktions)?art", "tipo", "soort"],
  currency: ["currency|ccy|curr", "devise", "wahrung", "moneda|divisa", "valuta", "moeda", "munt"],

  // What a row or a label is.
  total: [
    "(?:grand |sub ?)?totals?|sum|all years",
    "totaux|ensemble",
    "~summe|gesamt~|ergebnis",
    "totales",
    "total[ei]",
    "totais",
    "~totaal"
  ],
  prior: [
    "prior|previous|earlier|before|pre|older",
    "anterieure?s?|precedente?s?",
    "vorjahre|vorherig~|fruher~|vor",
    "anteriores|previos",
    "precedenti",
    "eerder~|voor(?:af)?gaand~|vorige"
  ],
  plan: ["plan|budget|forecast|projected"],
  yearToDate: [
    "ytd|to date|part|partial|so far|interim",
    "a date|partiel",
    "lfd|laufend~|unterjahrig",
    "parcial",
    "parziale",
    "t m"
  ],
  provisional: [
    "e|p|a|est|estimated?|prov|provisional|prelim~|unaudited|audited|restated|actual|current|draft",
    "provisoire",
    "vorlaufig",
    "provvisorio",
    "voorlopig"
  ],
  asAt: [
    "as (?:at|of)|(?:valuation|evaluation|reporting|reference|balance sheet|extract|cut off) date|(?:valued|evaluated|data|position|paid|incurred|claims|losses) (?:at|to|through)|(?:year|period|quarter|months) ended|(?:at|valu(?:ed|ation)|eval(?:uated|uation)?|cut off)(?= (?:on )?(?:[a-z]+ )?[0-9])",
    "arretee?s?|au(?= [0-9])",
    "stand|stichtag|(?:per|zum)(?= [0-9])",
    "(?:fecha|data) de (?:corte|valoracion)|al?(?= [0-9])",
    "em(?= [0-9])",
    "peildatum|ultimo"
  ],
  months: [
    "m|mos?|mths?|months?|dm|devmonth",
    "mois",
    "(?:abwicklungs)?monate?n?",
    "mes(?:es)?",
    "mes[ei]",
    "maand(?:en)?"
  ],
  quarters: ["q|qtrs?|quarters?|dq", "trimestres?", "(?:abwicklungs)?quartale?", "trimestri", "kwarta(?:al|len)"],
  halves: ["h|half|halves", "semestres?", "halbjahre?"],
  years: [
    "y|yrs?|years?|dy|devyear",
    "ans?|annees?",
    "(?:abwicklungs|entwicklungs)?jahre?n?",
    "anos?",
    "ann[oi]",
    "(?:ontwikkel|afwikkel)?jaar|jaren"
  ],
  ageFiller: [
    "development|dev|d|lag|l|age|at|period|per|p|delay|x|v|n|paid|incurred|reported|cum|cumulative|and|over|more|plus|after|end|of|st|nd|rd|th",
    "developpement|de|et",
    "abwicklung|aj|ej|nach",
    "desarrollo",
    "sviluppo|di",
    "desenvolvimento",
    "ontwikkeling|na"
  ],
  later: [
    "later|thereafter",
    "plus tard|apres",
    "spater|danach",
    "despues|mas tarde",
    "dopo",
    "depois|mais tarde|apos"
  ],
  after: ["after", "nach", "na"],
  endOfOriginYear: [
    "(?:estimate )?(?:as )?(?:at |in |by )?(?:the )?(?:end of (?:the |each )?(?:\\w+ ){0,2}year|(?:\\w+ )?year end|same year|initial estimate)|(?:at|in) (?:the )?(?:(?:accident|underwriting) year|year of (?:loss|accident))|original estimate",
    "(?:a la |en )?fin d(?:e l)? (?:annee|exercice)(?: \\w+){0,2}",
    "(?:am |zum )?ende des \\w*jahr(?:e?s)?|im (?:anfall|schaden)jahr",
    "al (?:final|cierre) del (?:ano|ejercicio)(?: \\w+){0,2}",
    "(?:alla |a )?fine (?:dell )?(?:anno|esercizio)(?: \\w+){0,2}|nell anno di \\w+",
    "no (?:final|fim) do (?:ano|exercicio)(?: \\w+){0,2}|no ano d[eoa] \\w+",
    "(?:aan het )?einde? (?:van het )?\\w*jaar"
  ],
  thousands: [
    "thousands?|000s?|k(?:usd|eur|gbp|chf)|(?:usd|eur|gbp|chf) ?k",
    "milliers",
    "tausend|tsd|teur|tchf",
    "miles",
    "migliaia",
    "milhares|(?<=r |brl )mil",
    "duizend~|x 1 000|x 1000"
  ],
  millions: [
    "millions?|mn|mm|m(?:usd|eur|gbp|chf)|(?:usd|us|eur|gbp|chf|aud|cad) ?d?m",
    "millionen|mio",
    "millones",
    "milioni",
    "milhoes",
    "miljoen~|mln"
  ],

  // What a curve is.
  maturity: [
    "maturit~|term~|tenor~|years?|months?|duration~|time~",
    "echeance~",
    "laufzeit~",
    "plazo~|vencim~",
    "scadenza",
    "prazo~",
    "looptijd~"
  ],
  rate: ["rates?|yields?|spot~|zero~", "taux", "zins~|rendite", "tipos?|tasas?", "tasso", "taxas?", "rente~"],
  spot: ["spot~|zero~"],
  notSpot: [
    "par|forwards?|fwd|discount factors?|df|swaps?|continuous(?:ly)?|^(?:\\w+ )?(?:inflation|spread)$",
    "facteurs?",
    "termin(?:zins|satz)~|swapsatz~|~faktor~",
    "factor(?:es)? de",
    "fattor[ei]",
    "fator(?:es)?",
    "disconteringsfactor~"
  ],
  realYields: [
    "real (?:yields?|rates?|spot|zero|curve|par|interest|terms)|^real$|(?:spot|rates?|yields?) real|tips|ilgs?|linkers?|inflation (?:linked|indexed)|index linked",
    "(?:taux|rendements?) reels?",
    "real(?:zins|rendite)~|realer? (?:rendite|zins~)",
    "(?:tipos?|tasas?|interes) real(?:es)?",
    "tass[oi] real[ei]",
    "(?:taxas?|juros?) rea(?:l|is)",
    "reele rente"
  ],
  percent: ["per ?cent~|pct|p c", "pour ?cent~", "prozent~|v h", "por ?cien?to|porcentaje", "procent~"],

  /** Words of a title that name no line. */
  filler: [
    "triangles?|tri|data|table|development|alae|ulae|lae|dcc|dcce|expenses?|allocated|adjustment|defense|containment|indemnity|omitted|undiscounted|absolute|schedule p|part [0-9][a-z]?|and|of|by|per|in|at|the|each|during|end|to|plus|incl|including|excl|excluding|reinsurance$",
    "des?|du|et|par|en",
    "~dreieck~|der|und|nach|je",
    "triangulos?|por|y",
    "triangol[oi]|dei|di|e",
    "dos|com",
    "~driehoek~|van"
  ]
} as const satisfies Record<string, readonly string[]>;

export type Term = keyof typeof VOCABULARY;

export const MONTH_NAMES = [
  "january february march april may june july august september october november december",
  "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
  "januar februar marz april mai juni juli august september oktober november dezember",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
  "januari februari maart april mei juni juli augustus september oktober november december"
].map((names) => names.split(" "));

/** From one upwards. */
export const NUMBER_WORDS = [
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty",
  "un/une deux trois quatre cinq six sept huit neuf dix",
  "ein/einem zwei drei vier funf sechs sieben acht neun zehn",
  "uno dos tres cuatro cinco seis siete ocho nueve diez",
  "uno due tre quattro cinque sei sette otto nove dieci",
  "um dois tres quatro cinco seis sete oito nove dez",
  "een twee drie vier vijf zes zeven acht negen tien"
].map((numbers) => numbers.split(" ").map((spellings) => spellings.split("/")));
