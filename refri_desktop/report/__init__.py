"""Documents to hand to people: the report and the printed questionnaire. Internal."""
