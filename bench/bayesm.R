# Prints the seconds of one sweep of bayesm's rDPGibbs, with its default prior, on a CSV of x and y.
library(bayesm)
rows <- scale(as.matrix(read.csv(commandArgs(TRUE)[1])))
sweeps <- 1000
set.seed(1)
mcmc <- list(R = sweeps, keep = 1, nprint = 0, maxuniq = 500)
time <- system.time(capture.output(fit <- rDPGibbs(Prior = list(), Data = list(y = rows), Mcmc = mcmc)))
cat(time[["elapsed"]] / sweeps)
