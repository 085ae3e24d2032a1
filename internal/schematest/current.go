package schematest

import "strings"

// CurrentPartnerText returns the stand-in with what 8.5.0 brought: value-text,
// anyUnits, compound units, a deprecated $ and all the reserved tags.
func CurrentPartnerText() string {
	var organizational string
	for name := range strings.FieldsSeq(`Collection Control-variable Event-stream Experimental-intertrial Experimental-trial
		Indicator-variable Recording Task Time-block`) {
		organizational += "** " + name + " <nowiki>{reserved}</nowiki>\n"
	}
	return strings.NewReplacer(
		`version="8.4.0"`, `version="8.5.0"`,
		"allowedCharacter=text}", "allowedCharacter=value-text}",
		"allowedCharacter=underscore,", "allowedCharacter=underscore, allowedCharacter=nonascii,",
		"** Def <", organizational+"** Def <",
		"** Item-count\n", `** Quantity
***  <nowiki># {takesValue, valueClass=numericClass, unitClass=anyUnits}</nowiki>
** Item-count
`,
		"* currencyUnits <nowiki>{defaultUnits=$}", `* anyUnits
* speedUnits <nowiki>{defaultUnits=m-per-s}</nowiki>
** m-per-s <nowiki>{SIUnit, unitSymbol, conversionFactor=1.0}</nowiki>
** m-per-s^2 <nowiki>{SIUnit, unitSymbol, allowedCharacter=caret, conversionFactor=1.0}</nowiki>
* currencyUnits <nowiki>{defaultUnits=dollar}`,
		"** $ <nowiki>{", "** $ <nowiki>{deprecatedFrom=8.4.0, ",
		"** minute <", "** month\n** minute <",
		"* <nowiki>prefix=dc:,namespace", "* <nowiki>prefix=skos:,namespace=https://example.org/skos#,description=Mappings.</nowiki>\n* <nowiki>prefix=dc:,namespace",
		"* <nowiki>prefix=dc:,id", "* <nowiki>prefix=skos:,id=exactMatch,iri=https://example.org/skos#exactMatch,description=The same.</nowiki>\n* <nowiki>prefix=dc:,id",
	).Replace(PartnerText)
}
