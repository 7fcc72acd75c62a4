# The hierarchical model in glmmTMB, with nothing set apart and no tests. Each level has its own τ.
# Usage: Rscript hierarchy.R INPUT.csv OUTPUT.csv
paths <- commandArgs(trailingOnly = TRUE)
rows <- subset(read.csv(paths[1], colClasses = c(code = "factor", period = "factor")), expected > 0)
rows$area <- interaction(rows$prefecture, rows$area, drop = TRUE)

levels <- c("prefecture", "area", "code")
effects <- c(sprintf("ar1(0 + period | %s)", levels), sprintf("(1 | %s:period)", levels))
formula <- reformulate(c("period", "offset(log(expected))", effects), "deaths", intercept = FALSE)
model <- glmmTMB::glmmTMB(formula, rows, family = poisson)

rows$hbsmr <- 100 * fitted(model) / rows$expected
write.csv(rows[c("code", "period", "hbsmr")], paths[2], row.names = FALSE)
