from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial")]
    # It finds the users only if it runs after they are restored.
    operations = [migrations.RunSQL("CREATE TABLE counted AS SELECT count(*) FROM accounts_user")]
