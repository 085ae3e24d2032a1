package report

import "strings"

const (
	header   = `HED version="1.1.0" library="demo" withStandard="8.4.0" unmerged="True"`
	tags     = "'''Vehicle-kind'''"
	sections = "'''Unit classes'''\n'''Unit modifiers'''\n'''Value classes'''"
	library  = header + "\n'''Prologue'''\n!# start schema\n" + tags + "\n!# end schema\n" + sections +
		"\n'''Schema attributes'''\n'''Properties'''\n'''Epilogue'''\n'''Sources'''\n" + source + "\n'''Prefixes'''\n'''External annotations'''\n!# end hed\n"
	source = "* <nowiki>source=Timetables,link=https://example.org/times,description=When trams run.</nowiki>"
	cue    = "(Definition/Cue, (Red))"
)

// inLibrary puts the example in place of one part of a small library.
func inLibrary(caption, part string) Setting {
	return Setting{Caption: caption, Files: map[string]string{"demo.mediawiki": strings.Replace(library, part, Gap, 1)}, Args: []string{"validate", "demo.mediawiki"}}
}

func amongTags() Setting { return inLibrary("among the tags of a library partnered with 8.4.0", tags) }

func asHeader() Setting { return inLibrary("as the header of a library", header) }

func annotating(caption string, files map[string]string, args ...string) Setting {
	return Setting{Caption: caption, Files: files, Args: append([]string{"annotations", "validate", "--schema", "8.4.0"}, args...)}
}

func asString() Setting { return annotating("as an annotation", nil, "--string", Gap) }

func withDefinition() Setting {
	return annotating("given "+cue, nil, "--definitions", cue, "--string", Gap)
}

func asSidecar() Setting {
	return annotating("as a sidecar", map[string]string{"events.json": Gap}, "events.json")
}

func asTable() Setting {
	return annotating("as a table", map[string]string{"events.tsv": Gap}, "events.tsv")
}

// running is a setting with a command of its own.
func running(caption string, files map[string]string, args ...string) Setting {
	return Setting{Caption: caption, Files: files, Args: args}
}
