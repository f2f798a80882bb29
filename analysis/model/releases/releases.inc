// The releases that can be read, oldest first, as RELEASE(enumerator, our name, upstream's version).
RELEASE(Classic, "classic", "alpha.12")
RELEASE(Transitional, "transitional", "alpha.27")
RELEASE(Alpha43, "alpha.43", "alpha.43")
RELEASE(Alpha44, "alpha.44", "alpha.44")
RELEASE(Alpha45, "alpha.45", "alpha.45")
RELEASE(Alpha46, "alpha.46", "alpha.46")
