package main

func repositoryBuilders() []builder {
	return []builder{
		{"validate", validateCommand},
		{"sync", syncCommand},
		{"release", releaseCommand},
	}
}
