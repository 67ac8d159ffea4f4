package org.esscher.io.market;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.esscher.api.InvalidInputException;

/**
 * What a column can mean, with the headings that vendors give it: the likeliest first, in lower
 * case, and with only their letters and digits.
 */
public enum Role {
  /** The day of a row. */
  DATE(
      "date|quotedate|tradedate|traddt|datadate|observationdate|dates|asofdate|asof|valuationdate|pricedate|datum|handelstag|fecha|data|dlycaldt|caldt|timeperiod|datetime|timestamp|day|tag|time"),
  /** The asset's name. */
  ASSET(
      "ticker|asset|tckrsymb|underlyingsymbol|underlyingticker|actsymbol|root|symbol|tic|underlying|ric|instrument|security|stock|code|basiswert|aktie|wertpapier|titel|name|company|isin|stockid|permno|secid|id"),
  /** A closing price, of an asset or an option. */
  PRICE(
      "adjclose|adjustedclose|adjusted|closeadj|closeadjusted|adjclosingprice|adjustedclosingprice|adjustedcloseprice|adjcloseprice|adjustedprice|adjprice|adjprc|totreturnindexgrossdvds|totalreturnindex|bereinigterschlusskurs|adjschluss"
          + "|mid|midprice|mark|close|closeprice|closingprice|clspric|closelast|pxlast|pxclose|lastprice|lastsale|last|settle|settlement|settlementprice|settlepr|sttlmpric|optionprice|premium|price|prices|prc|prccd|dlyprc|dlyclose|ltp|nav"
          + "|trdprc1|zamkniecie|收盘价|收盘|終値|schlusskurs|schluss|zuletzt|kurs|preis|cloture|dernier|cierre|ultimo|chiusura|marketprice|markprice|currentprice|value"),
  /** One period's return. */
  RETURN(
      "logreturn|logret|totalreturn|return|returns|ret|dlyret|dailyreturn|simplereturn|rendite|change"),
  /** An option's expiry date. */
  EXPIRY(
      "expiry|expiration|expirationdate|expirydate|expiredate|expirdate|exdate|xprydt|expirydt|expdate|maturitydate|verfall|verfallstag|verfallsdatum|falligkeit|exp"),
  /** The time to expiry: a number or a tenor such as 3M. */
  MATURITY(
      "maturity|tenor|tyears|years|timetomaturity|timetoexpiry|timetoexpiration|ttm|tau|days|dte|tdays|daystoexpiry|daystoexpiration|daystomaturity|months|laufzeit|restlaufzeit|term|t"),
  /** An option's strike. */
  STRIKE(
      "strike|strikeprice|strkpric|strikepr|implstrike|exerciseprice|basispreis|ausubungspreis|k"),
  /** Strike over spot. */
  MONEYNESS(
      "moneyness|strikespot|ks|relativestrike|relstrike|percentstrike|strikepct|mny|logmoneyness"),
  /** An option's Black-Scholes delta. */
  DELTA("delta"),
  /** An implied volatility. */
  IV(
      "iv|impliedvolatility|implvolatility|impliedvol|implvol|impvol|ivol|ivolmid|ivmid|midiv|implizitevolatilitat|implizitevola|volatility|volatilitat|vola|vol|sigma"),
  /** Call or put. */
  TYPE("cpflag|optiontype|optntp|optiontyp|callput|putcall|cp|right|type|typ|kind|side|flag"),
  /** An option's bid. */
  BID("bid|bestbid|bidprice|pxbid|bideod|bid1545|geld|geldkurs"),
  /** An option's ask. */
  ASK("ask|bestoffer|bestask|askprice|offer|pxask|askeod|ask1545|brief|briefkurs"),
  /** The underlying's price when the option was quoted. */
  SPOT(
      "spot|spotprice|underlyingprice|undrlygpric|stockprice|underlyinglast|underlyingclose|underlyingvalue|activeunderlyingprice|undprice|stkpx|underlying|kassakurs|s|s0"),
  /** An option's own symbol, such as AAPL250620C00200000. */
  CONTRACT("contractsymbol|optionsymbol|contract|contractname|option|calls|puts|symbol"),
  /** How much was traded. */
  VOLUME("volume|ttltradgvol|contracts"),
  /** When an option last traded. */
  LAST_TRADE("lasttradedate"),
  /** An interest rate. */
  RATE(
      "rate|riskfreerate|riskfree|rf|interestrate|yield|zins|zinssatz|obsvalue|value|pxlast|adjclose|close|price"),
  /** A dividend yield. */
  YIELD("dividendyield|divyield|yield|dividend|dividends|dividendenrendite|eqydvdyldind|q|rate"),
  /** A share of wealth. */
  WEIGHT(
      "weight|weights|portfolioweight|weighting|allocation|gewicht|gewichtung|anteil|poids|peso|share|percent|pct|holding|w"),
  /** A number of shares. */
  QUANTITY(
      "quantity|qty|shares|units|sharesheld|numberofshares|noofshares|netquantity|netqty|position|pos|nominal|stuck|stuckzahl|anzahl|menge|bestand|quantite|cantidad|quantita|aantal|数量|保有数量|持仓数量"),
  /** A position's market value. */
  AMOUNT(
      "marketvalue|mktval|mktvalue|currentvalue|curval|positionvalue|value|valuation|amount|exposure|marktwert|kurswert|wert|valorisation|valeur|valor|valore|controvalore|waarde|市值|評価額"),
  /** The number of shares in which an asset trades. */
  LOT("lot|lotsize|roundlot|boardlot|tradingunit"),
  /** The currency of a position. */
  CURRENCY("currency|ccy|currencyprimary|wahrung|devise|divisa|valuta"),
  /** An asset's sector. */
  SECTOR("sector|gicssector|gicssectorname|sektor|secteur|settore|branche|industry|group");

  private static final Pattern UNIT =
      Pattern.compile(
          "^\\d\\. |[(\\[].*?[)\\]]|\\b(in )?(percent|pct|%)$|_(pct|percent|years|days|months)$|\\bin (years|days|months|eur|usd)$| in\\s*%");

  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> headings;

  Role(String headings) {
    this.headings = List.of(headings.split("\\|", -1));
  }

  /**
   * Returns the role with a {@link #label}. {@code ticker} is {@code asset}, and so on for any
   * heading that is known.
   */
  public static Role named(String label) {
    return Stream.concat(
            Arrays.stream(values()).filter(role -> role.label().equalsIgnoreCase(label)),
            Arrays.stream(values()).filter(role -> role.rank(label) >= 0))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no role '"
                        + label
                        + "'. Known: "
                        + Arrays.stream(values()).map(Role::label).collect(Collectors.joining(", "))
                        + "."));
  }

  /** Returns its name in options. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns how likely a heading is to mean this role: 0 is best, and -1 not at all. A unit beside
   * it does not count.
   */
  int rank(String heading) {
    int whole = headings.indexOf(key(heading));
    return whole >= 0 || isWord(heading)
        ? whole
        : headings.indexOf(key(UNIT.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("")));
  }

  /** Most headings are tickers, which need no regular expression. */
  private static boolean isWord(String heading) {
    for (int i = 0; i < heading.length(); i++) {
      if (heading.charAt(i) > 'z' || !Character.isLetterOrDigit(heading.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  static String key(String heading) {
    if (isWord(heading)) {
      return heading.toLowerCase(Locale.ROOT);
    }
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(heading.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
        .chars()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }
}
