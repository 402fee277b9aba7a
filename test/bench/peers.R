# Times R's packages on the table given, in milliseconds a call: Rscript peers.R FILE fit|replicate REPEATS
arguments <- commandArgs(TRUE)
areas <- read.csv(arguments[1])
redraw <- arguments[2] == "replicate"
repeats <- as.integer(arguments[3])
formula <- reformulate(grep("^x", names(areas), value = TRUE), "estimate")
mean_value <- fitted(lm(formula, areas))

time <- function(package, work) {
  if (!requireNamespace(package, quietly = TRUE)) return()
  once <- function() {
    if (redraw) areas$estimate <- mean_value + rnorm(nrow(areas)) + rnorm(nrow(areas), sd = sqrt(areas$variance))
    try(work(areas), silent = redraw)
  }
  set.seed(1)
  if (redraw) for (warm in 1:20) once()
  cat(package, 1000 * system.time(for (turn in 1:repeats) once())[["elapsed"]] / repeats, "\n")
}

time("metafor", function(areas) metafor::blup(metafor::rma(formula, variance, data = areas)))
time("sae", function(areas) if (redraw) sae::eblupFH(formula, variance, data = areas) else sae::mseFH(formula, variance, data = areas))
