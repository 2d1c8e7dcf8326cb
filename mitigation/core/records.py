"""Records that are corrected by a new entry, never edited."""

from typing import Any, ClassVar, NoReturn

from django.db import models


class PermanentRecordError(Exception):
    pass


class PermanentRecord(models.Model):
    """The database itself also refuses to change or delete one. See `seals`."""

    is_sealed: ClassVar[bool] = True
    # An SQL condition on the row `NEW`, for a table whose rows are parts of something already issued.
    refuses_insert_when: ClassVar[str] = ""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise PermanentRecordError(f"A {self._meta.verbose_name} cannot be changed.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError(f"A {self._meta.verbose_name} cannot be deleted.")
