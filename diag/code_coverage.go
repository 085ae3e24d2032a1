package diag

// Warnings that HED was not applied or not found, for which the specification has no code.
const (
	AnnotationMissing Code = "ANNOTATION_MISSING"
	AnnotationUnused  Code = "ANNOTATION_UNUSED"
)
